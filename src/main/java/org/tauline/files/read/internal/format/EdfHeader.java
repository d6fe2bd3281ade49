package org.tauline.files.read.internal.format;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.internal.table.Heading;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.text.BadInputException;

/**
 * The header of an EDF or BDF file. Its fields about the patient are never read.
 *
 * @param sampleBytes 2 in EDF and 3 in BDF
 * @param kind "+C" or "+D" for a continuous or discontinuous EDF+ or BDF+, and else empty
 * @param statedRecords negative if the recorder did not finish the file
 */
record EdfHeader(
    int sampleBytes,
    String kind,
    Optional<ClockStart> start,
    long statedRecords,
    double recordS,
    List<Signal> signals) {
  private static final int PART_BYTES = 256;
  private static final String EDF = "0       ";
  private static final String BDF = "\u00FFBIOSEMI";
  private static final Pattern THREE_NUMBERS =
      Pattern.compile("(\\d\\d?)\\D+(\\d\\d?)\\D+(\\d\\d?)");
  private static final Pattern FULL_YEAR = Pattern.compile("Startdate \\d\\d-\\w{3}-(\\d{4})");

  /** Bittium's Faros adds its zone to the text about the recording. */
  private static final Pattern ZONE = Pattern.compile("TZ=([+-](0\\d|1[0-4])[0-5]\\d)");

  /**
   * A value is {@code zero} + {@code gain} × the stored number. Both are NaN if the header's ranges
   * give no scale.
   *
   * @param offset where its samples start in a record, in bytes
   */
  record Signal(Heading heading, int samples, int offset, double gain, double zero) {
    boolean holdsAnnotations() {
      return heading.name().matches("[EB]DF Annotations");
    }
  }

  static boolean recognises(byte[] bytes) {
    return bytes.length >= PART_BYTES
        && (Input.has(bytes, 0, EDF) || Input.has(bytes, 0, BDF))
        && number(bytes, 252, 4) >= 0
        && (number(bytes, 184, 8) == PART_BYTES * (number(bytes, 252, 4) + 1)
            || Input.textAt(bytes, 168, 16).matches("(\\d\\d\\.\\d\\d\\.\\d\\d){2}"));
  }

  static EdfHeader of(byte[] bytes) {
    int count = (int) Math.min(number(bytes, 252, 4), 9999);
    ReadLimits.checkChannels(count);
    if (bytes.length < PART_BYTES * (count + 1)) {
      throw new BadInputException("the file is cut short in its header; export it again");
    }
    int sampleBytes = Input.has(bytes, 0, BDF) ? 3 : 2;
    List<Signal> signals = new ArrayList<>();
    long offset = 0;
    for (int i = 0; i < count; i++) {
      // Each field is listed for all signals before the next begins.
      String label = Input.textAt(bytes, PART_BYTES + 16 * i, 16);
      int at = PART_BYTES + 8 * i;
      String unit = Input.textAt(bytes, at + 96 * count, 8);
      double physicalMin = number(bytes, at + 104 * count, 8);
      double digitalMin = number(bytes, at + 120 * count, 8);
      double gain =
          (number(bytes, at + 112 * count, 8) - physicalMin)
              / (number(bytes, at + 128 * count, 8) - digitalMin);
      gain = Math.abs(gain) > 0 && Math.abs(gain) < 1e100 ? gain : Double.NaN;
      double samples = number(bytes, at + 216 * count, 8);
      if (!(samples >= 0
          && samples == Math.rint(samples)
          && offset + samples * sampleBytes <= Formats.MAX_BYTES)) {
        throw new BadInputException(
            "the file is damaged: signal "
                + Remarks.quote(label)
                + " has no valid number of samples in a record");
      }
      signals.add(
          new Signal(
              new Heading(label, unit),
              (int) samples,
              (int) offset,
              gain,
              physicalMin - gain * digitalMin));
      offset += (long) (samples * sampleBytes);
    }
    String reserved = Input.textAt(bytes, 192, 44);
    double records = number(bytes, 236, 8);
    return new EdfHeader(
        sampleBytes,
        reserved.matches("[EB]DF\\+[CD].*") ? reserved.substring(3, 5) : "",
        start(
            Input.textAt(bytes, 168, 8), Input.textAt(bytes, 176, 8), Input.textAt(bytes, 88, 80)),
        records > 0 ? (long) records : -1,
        number(bytes, 244, 8),
        signals);
  }

  private static double number(byte[] bytes, int at, int length) {
    return NumberText.parse(Input.textAt(bytes, at, length).replace(',', '.'), '.');
  }

  private static Optional<ClockStart> start(String date, String time, String recording) {
    Matcher clock = THREE_NUMBERS.matcher(time);
    Matcher zone = ZONE.matcher(recording);
    try {
      Optional<LocalDate> day = day(date, recording);
      if (!clock.matches() || (day.isEmpty() && time.equals("00.00.00"))) {
        return Optional.empty();
      }
      LocalTime moment = LocalTime.of(part(clock, 1), part(clock, 2), part(clock, 3));
      return Optional.of(
          new ClockStart(
              day,
              moment.toSecondOfDay(),
              zone.find() ? Optional.of(ZoneOffset.of(zone.group(1))) : Optional.empty()));
    } catch (DateTimeException impossible) {
      return Optional.empty();
    }
  }

  /**
   * Two digits stand for 1985 to 2084. Programs that hide the date write the first of those days.
   */
  private static Optional<LocalDate> day(String date, String recording) {
    Matcher day = THREE_NUMBERS.matcher(date);
    Matcher fullYear = FULL_YEAR.matcher(recording);
    if (!day.matches() || date.equals("01.01.85")) {
      return Optional.empty();
    }
    int year = fullYear.lookingAt() ? part(fullYear, 1) : 1985 + (part(day, 3) + 15) % 100;
    return Optional.of(LocalDate.of(year, part(day, 2), part(day, 1)));
  }

  private static int part(Matcher found, int group) {
    return Integer.parseInt(found.group(group));
  }

  String format() {
    return (sampleBytes == 2 ? "EDF" : "BDF") + (kind.isEmpty() ? "" : "+");
  }

  int dataStart() {
    return PART_BYTES * (signals.size() + 1);
  }

  int recordBytes() {
    return sampleBytes * signals.stream().mapToInt(Signal::samples).sum();
  }
}
