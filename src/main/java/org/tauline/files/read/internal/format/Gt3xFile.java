package org.tauline.files.read.internal.format;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.internal.table.ClockJumps;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Recording;
import org.tauline.signal.StreamInfo;
import org.tauline.text.BadInputException;
import org.tauline.text.Numbers;
import org.tauline.text.TextFiles;

/** ActiGraph's gt3x: a zip of info.txt and either log.bin or the older activity.bin. */
final class Gt3xFile {
  private static final String INFO = "info.txt";
  private static final String LOG = "log.bin";
  private static final String OLD_ACTIVITY = "activity.bin";
  private static final String CALIBRATION = "calibration.json";
  private static final double OLD_COUNTS_PER_G = 341;
  private static final int SCALE_PARAMETER = 55;
  private static final int RATE_PARAMETER = 10;
  private static final double MAX_WAIT_S = 365 * 86_400.0;

  /** Samples that follow each other from a time on: 12 bits as y, x, z, or 16 bits as x, y, z. */
  private record Run(double startS, ByteBuffer bytes, boolean packed) {
    int samples() {
      return packed ? (int) (bytes.limit() * 2L / 9) : bytes.limit() / 6;
    }

    int count(int sample, int axis) {
      if (!packed) {
        return bytes.getShort(6 * sample + 2 * axis);
      }
      int nibble = 9 * sample + 3 * (axis == 2 ? 2 : 1 - axis);
      int pair = ((bytes.get(nibble / 2) & 0xFF) << 8) | (bytes.get(nibble / 2 + 1) & 0xFF);
      return (short) (pair << (nibble % 2 * 4)) >> 4;
    }
  }

  private final Gt3xInfo info;
  private final Remarks remarks = new Remarks();
  private final List<DataStream> streams = new ArrayList<>();

  private Gt3xFile(Gt3xInfo info) {
    this.info = info;
  }

  static boolean recognises(List<String> names) {
    return names.contains(LOG) || names.contains(OLD_ACTIVITY);
  }

  static ImportedFile read(List<String> names, Function<String, byte[]> content) {
    Gt3xFile file =
        new Gt3xFile(
            new Gt3xInfo(names.contains(INFO) ? TextFiles.decode(content.apply(INFO)) : ""));
    double zeroS =
        names.contains(LOG)
            ? file.readLog(new Gt3xLog(content.apply(LOG)))
            : file.readOld(content.apply(OLD_ACTIVITY));
    if (names.contains(CALIBRATION)
        && TextFiles.decode(content.apply(CALIBRATION))
            .matches("(?s).*\"isCalibrated\"\\s*:\\s*false.*")) {
      file.remarks.warn(
          "not-calibrated",
          "The device did not apply its calibration, and neither does Tauline, so the acceleration has the sensor's own offset and gain");
    }
    return new ImportedFile(
        "ActiGraph gt3x",
        new Recording(file.streams, List.of()),
        file.remarks.warnings(),
        file.info.facts(zeroS));
  }

  /** Gives the device's time at file time zero. */
  private double readOld(byte[] bytes) {
    Tail tail = Tail.of(bytes);
    Run run = new Run(0, ByteBuffer.wrap(bytes).limit(tail.end()), true);
    addAcceleration(
        List.of(run),
        known("rate", info.rateHz()),
        known("scale", info.statedCountsPerG(), OLD_COUNTS_PER_G));
    if (tail.hasZeros() || (9L * run.samples() + 1) / 2 != bytes.length) {
      tail.warn(remarks, run.samples() + " samples");
    }
    return info.startS();
  }

  /**
   * Gives the device's time at file time zero, which is the set start, as in ActiLife's exports.
   */
  private double readLog(Gt3xLog log) {
    List<Run> written = seconds(log);
    ClockJumps clock =
        ClockJumps.in(written.stream().mapToDouble(Run::startS).toArray(), 0, second -> true);
    clock.warn("The device's clock", remarks);
    double sinceStartS = clock.startS() - info.startS();
    double waitS = sinceStartS > 0 && sinceStartS < MAX_WAIT_S ? sinceStartS : 0;
    double[] elapsedS = clock.elapsedS();
    List<Run> runs = new ArrayList<>();
    int gaps = 0;
    double gapsS = 0;
    for (int i = 0; i < elapsedS.length; i++) {
      runs.add(new Run(waitS + elapsedS[i], written.get(i).bytes, written.get(i).packed));
      double gapS = i == 0 ? waitS : elapsedS[i] - elapsedS[i - 1] - 1;
      gaps += gapS > 0 ? 1 : 0;
      gapsS += Math.max(0, gapS);
    }
    double countsPerG =
        known(
            "scale",
            info.statedCountsPerG(),
            log.realParameter(0, SCALE_PARAMETER),
            info.usualCountsPerG());
    long samples = addAcceleration(runs, rateHz(runs, log), countsPerG);
    log.warn(samples + " samples", remarks);
    Gaps.warn(gaps, gapsS, ", as when the device sleeps while it lies still", remarks);
    DoubleUnaryOperator fileTimeS = timeS -> waitS + clock.elapsedS(timeS);
    heartRate(log, fileTimeS).ifPresent(streams::add);
    Gt3xImu.read(log, fileTimeS, Grid.MAX_CELLS - 4 * samples, remarks).ifPresent(streams::add);
    return clock.startS() - waitS;
  }

  /** A record too short for a sample notes that the device was plugged in. */
  private List<Run> seconds(Gt3xLog log) {
    List<Run> seconds = new ArrayList<>();
    int repeated = 0;
    for (Gt3xLog.Entry entry : log.entries(Gt3xLog.PACKED_ACTIVITY, Gt3xLog.ACTIVITY)) {
      Run second =
          new Run(entry.timeS(), log.content(entry), entry.type() == Gt3xLog.PACKED_ACTIVITY);
      if (second.samples() > 0
          && !seconds.isEmpty()
          && seconds.get(seconds.size() - 1).startS == second.startS) {
        repeated++;
      } else if (second.samples() > 0) {
        seconds.add(second);
      }
    }
    if (seconds.isEmpty()) {
      throw noSamples();
    }
    if (repeated > 0) {
      remarks.warn(
          "rows-left-out",
          "Left out " + repeated + " of the records, which repeat the second before them");
    }
    return seconds;
  }

  private static BadInputException noSamples() {
    return new BadInputException(
        "this gt3x file holds no raw acceleration; export its counts as CSV from ActiLife");
  }

  /** Each record holds one second, so the records outrank the stated rate. */
  private double rateHz(List<Run> seconds, Gt3xLog log) {
    double foundHz = ColumnMath.medianSize(seconds.stream().mapToDouble(Run::samples).toArray());
    double statedHz = known("rate", info.rateHz(), log.parameter(1, RATE_PARAMETER), foundHz);
    if (statedHz == foundHz || (seconds.size() < 3 && foundHz < statedHz)) {
      return statedHz;
    }
    remarks.warn(
        "rate-differs",
        "The file states %s Hz, but has %s samples in a second, which is used"
            .formatted(Numbers.plain(statedHz), Numbers.plain(foundHz)));
    return foundHz;
  }

  private static double known(String what, double... sources) {
    return DoubleStream.of(sources)
        .filter(value -> value >= 1 && value <= 0x10000)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "the file is damaged: it does not give the "
                        + what
                        + " of its samples; download it again"));
  }

  private long addAcceleration(List<Run> runs, double rateHz, double countsPerG) {
    long samples = runs.stream().mapToLong(Run::samples).sum();
    if (samples == 0) {
      throw noSamples();
    }
    ReadLimits.checkActivitySamples(samples, Runtime.getRuntime().maxMemory());
    double[] timesS = new double[(int) samples];
    double[][] axes = new double[3][timesS.length];
    int next = 0;
    for (Run run : runs) {
      boolean turned = run.packed && info.hasTurnedAxes();
      for (int i = 0; i < run.samples(); i++, next++) {
        timesS[next] = run.startS + i / rateHz;
        axes[0][next] = (turned ? run.count(i, 1) : run.count(i, 0)) / countsPerG;
        axes[1][next] = (turned ? -run.count(i, 0) : run.count(i, 1)) / countsPerG;
        axes[2][next] = run.count(i, 2) / countsPerG;
      }
    }
    streams.add(
        DataStream.of(
            StreamInfo.of(
                "acceleration",
                rateHz,
                Channel.ACCELERATION_X,
                Channel.ACCELERATION_Y,
                Channel.ACCELERATION_Z),
            timesS,
            axes));
    return samples;
  }

  /** From a paired strap. Bluetooth puts a byte of flags before the low byte of the rate. */
  private static Optional<DataStream> heartRate(Gt3xLog log, DoubleUnaryOperator fileTimeS) {
    Points points = new Points();
    for (Gt3xLog.Entry entry : log.entries(Gt3xLog.HEART_RATE, Gt3xLog.BLUETOOTH_HEART_RATE)) {
      ByteBuffer in = log.content(entry);
      int at = entry.type() == Gt3xLog.HEART_RATE ? 0 : 1;
      if (at < in.limit() && in.get(at) != 0) {
        points.add(fileTimeS.applyAsDouble(entry.timeS()));
        points.put(Channel.HR, in.get(at) & 0xFF);
      }
    }
    return points.size() == 0
        ? Optional.empty()
        : Optional.of(points.stream("heart_rate", points.timesS()));
  }
}
