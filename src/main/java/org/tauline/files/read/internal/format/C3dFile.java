package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.internal.table.Heading;
import org.tauline.files.read.internal.table.Labels;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.signal.DataStream;
import org.tauline.signal.Recording;
import org.tauline.text.BadInputException;
import org.tauline.text.Numbers;

/**
 * The analog channels and events of a C3D file. After a header and the parameters come the frames,
 * each with its markers' positions and then some samples of every analog channel.
 */
final class C3dFile {
  static final int BLOCK_BYTES = 512;
  private static final int MAGIC = 0x50;
  private static final int MAX_WORD = 0xFFFF;

  // Positions in the header.
  private static final int POINT_COUNT = 2;
  private static final int ANALOG_WORDS = 4;
  private static final int POINT_SCALE = 12;
  private static final int DATA_BLOCK = 16;
  private static final int SAMPLES_PER_FRAME = 18;
  private static final int FRAME_RATE = 20;

  private final byte[] bytes;
  private final C3dNumbers numbers;
  private final C3dParameters parameters;
  private final Remarks remarks = new Remarks();
  private final int dataStart;
  private final int wordBytes;
  private final int pointBytes;
  private final int frameBytes;

  private C3dFile(byte[] bytes) {
    this.bytes = bytes;
    int parametersAt = parametersAt(bytes);
    numbers = new C3dNumbers(bytes, bytes[parametersAt + 3]);
    int statedStart = (numbers.unsigned(DATA_BLOCK) - 1) * BLOCK_BYTES;
    // Some programs understate the number of parameter blocks, so the data's start bounds them.
    int end = statedStart > parametersAt ? Math.min(statedStart, bytes.length) : bytes.length;
    parameters = new C3dParameters(bytes, numbers, parametersAt + 4, end);
    double block =
        firstPositive(numbers.unsigned(DATA_BLOCK), parameters.number("POINT:DATA_START"));
    dataStart = block <= MAX_WORD ? ((int) block - 1) * BLOCK_BYTES : 0;
    float scale = numbers.real(POINT_SCALE);
    wordBytes = scale < 0 || (scale == 0 && parameters.number("POINT:SCALE") < 0) ? 4 : 2;
    pointBytes = 4 * wordBytes * numbers.unsigned(POINT_COUNT);
    frameBytes = pointBytes + wordBytes * numbers.unsigned(ANALOG_WORDS);
  }

  private static int parametersAt(byte[] bytes) {
    return ((bytes[0] & 0xFF) - 1) * BLOCK_BYTES;
  }

  static boolean recognises(byte[] bytes) {
    if (bytes.length < BLOCK_BYTES || bytes[1] != MAGIC) {
      return false;
    }
    int at = parametersAt(bytes);
    // Text with a P in second place could match the rest by chance, but has no zeros.
    return at > 0
        && at + 4 <= bytes.length
        && bytes[at + 3] >= C3dNumbers.INTEL
        && bytes[at + 3] <= C3dNumbers.MIPS
        && IntStream.range(0, BLOCK_BYTES).anyMatch(i -> bytes[i] == 0);
  }

  static ImportedFile read(byte[] bytes) {
    C3dFile file = new C3dFile(bytes);
    Recording recording =
        new Recording(List.of(file.analog()), C3dEvents.of(bytes, file.numbers, file.parameters));
    return new ImportedFile("C3D", recording, file.remarks.warnings(), file.facts());
  }

  /** NaN if none is. */
  static double firstPositive(double... candidates) {
    return DoubleStream.of(candidates)
        .filter(value -> value > 0 && value < 1e12)
        .findFirst()
        .orElse(Double.NaN);
  }

  private DataStream analog() {
    int words = numbers.unsigned(ANALOG_WORDS);
    if (words == 0) {
      throw new BadInputException(
          "this C3D file has no analog channels, and Tauline does not read the markers' positions");
    }
    if (dataStart < BLOCK_BYTES || dataStart >= bytes.length) {
      throw new BadInputException(
          "the file is damaged or cut short before its first frame; export it again");
    }
    int width =
        (int)
            firstPositive(
                parameters.number("ANALOG:USED"),
                (double) words / numbers.unsigned(SAMPLES_PER_FRAME));
    double frameHz = firstPositive(numbers.decimal(FRAME_RATE), parameters.number("POINT:RATE"));
    int statedPerFrame = numbers.unsigned(SAMPLES_PER_FRAME);
    boolean confirmed = Math.rint(parameters.number("ANALOG:RATE") / frameHz) == statedPerFrame;
    if (width == 0
        || words % width != 0
        || !(frameHz > 1e-6)
        || (confirmed && statedPerFrame > 0 && words != width * statedPerFrame)) {
      throw new BadInputException(
          "the file is damaged: its header has no rate, or does not fit its analog channels");
    }
    ReadLimits.checkChannels(width);
    int perFrame = words / width;
    double rateHz = rateHz(frameHz, perFrame);
    C3dFrames held = new C3dFrames(numbers, parameters, dataStart, frameBytes);
    int frames = held.whole(bytes, remarks);
    ReadLimits.checkValues((long) frames * perFrame * (width + 1));
    // Events count from the first frame of the capture, which a cropped trial no longer has.
    double skipped = (held.first() - 1) * perFrame;
    double[] timesS = new double[frames * perFrame];
    Arrays.setAll(timesS, i -> (skipped + i) / rateHz);
    return DeclaredChannels.of(headings(width), values(width, perFrame, frames), new HashSet<>())
        .stream("analog", rateHz, timesS, remarks);
  }

  private double rateHz(double frameHz, int perFrame) {
    double rateHz = Numbers.rounded(frameHz * perFrame, 6);
    double statedHz = parameters.number("ANALOG:RATE");
    if (statedHz > 0 && Math.abs(statedHz / rateHz - 1) > 1e-3) {
      remarks.warn(
          "rate-differs",
          "The file states an analog rate of %s Hz, but has %s samples in each of %s frames a second; %s Hz is used"
              .formatted(
                  Numbers.plain(statedHz),
                  perFrame,
                  Numbers.plain(frameHz),
                  Numbers.plain(rateHz)));
    }
    return Math.abs(statedHz / rateHz - 1) < 1e-6 ? statedHz : rateHz;
  }

  /** Without the subject's name, which Vicon can put before a label. */
  private List<Heading> headings(int width) {
    List<String> labels = parameters.texts("ANALOG:LABELS", width);
    List<String> units = parameters.texts("ANALOG:UNITS", width);
    int subjects = (int) Math.min(255, firstPositive(parameters.number("SUBJECTS:USED"), 1));
    List<String> prefixes =
        Stream.concat(
                parameters.texts("SUBJECTS:LABEL_PREFIXES", subjects).stream(),
                parameters.texts("SUBJECTS:NAMES", subjects).stream().map(name -> name + ":"))
            .filter(prefix -> prefix.length() > 1)
            .toList();
    List<Heading> headings = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String label = labels.get(i);
      int from =
          prefixes.stream().filter(label::startsWith).mapToInt(String::length).max().orElse(0);
      headings.add(new Heading(label.substring(from), units.get(i)));
    }
    return headings;
  }

  /** Each is (stored number − the channel's offset) × the channel's scale × the general scale. */
  private List<double[]> values(int width, int perFrame, int frames) {
    boolean unsigned = isUnsigned();
    double[] offsets = Arrays.copyOf(parameters.numbers("ANALOG:OFFSET", unsigned), width);
    double[] scales = parameters.numbers("ANALOG:SCALE", false);
    double general =
        Arrays.stream(parameters.numbers("ANALOG:GEN_SCALE", false)).findFirst().orElse(1);
    if (scales.length < width && wordBytes == 2) {
      remarks.warn(
          "unit-unknown",
          "The file has no scale for "
              + (width - scales.length)
              + " of its channels, which stay in raw counts");
    }
    List<double[]> columns = new ArrayList<>();
    for (int channel = 0; channel < width; channel++) {
      double factor = general * (channel < scales.length ? scales[channel] : 1);
      double[] column = new double[frames * perFrame];
      for (int i = 0; i < column.length; i++) {
        int at =
            dataStart
                + i / perFrame * frameBytes
                + pointBytes
                + (i % perFrame * width + channel) * wordBytes;
        double value = (stored(at, unsigned) - offsets[channel]) * factor;
        // Adding zero turns the -0 of a negative scale into 0.
        column[i] = Double.isFinite(value) ? value + 0.0 : Double.NaN;
      }
      columns.add(column);
    }
    return columns;
  }

  private double stored(int at, boolean unsigned) {
    if (wordBytes == 4) {
      return numbers.real(at);
    }
    return unsigned ? numbers.unsigned(at) : numbers.signed(at);
  }

  /** Older files have no FORMAT, but the zero of an unsigned 16-bit converter lies near 32768. */
  private boolean isUnsigned() {
    String format = parameters.texts("ANALOG:FORMAT", 1).get(0);
    return format.isEmpty()
        ? Arrays.stream(parameters.numbers("ANALOG:OFFSET", true))
            .anyMatch(offset -> Math.abs(offset - 0x8000) < 0x1000)
        : format.equalsIgnoreCase("UNSIGNED");
  }

  /** Vicon's gait model keeps the body's mass in kg and its height in mm. */
  private FileFacts facts() {
    Labels labels = new Labels();
    labels.add("Mass (kg)", List.of(Numbers.fixed(parameters.number("PROCESSING:BODYMASS"), 2)));
    labels.add(
        "Height (cm)", List.of(Numbers.fixed(parameters.number("PROCESSING:HEIGHT") / 10, 1)));
    return labels.facts();
  }
}
