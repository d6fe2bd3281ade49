package org.tauline.files.read.internal.format;

import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.internal.table.Labels;

/** The "key: value" lines of a gt3x file's info.txt. The subject's name is never taken. */
final class Gt3xInfo {
  private static final int MAX_LINES = 200;

  /** Dates are .NET ticks of 100 ns, which count from the year 1. */
  private static final double TICKS_PER_S = 1e7;

  private static final long YEAR_1_TO_1970_S = 62_135_596_800L;

  /** Counts to the g of the devices whose files state none, by the start of the serial number. */
  private static final Map<String, Double> SCALES =
      Map.of("NEO", 341.0, "CLE", 341.0, "MRA", 341.0, "MOS", 256.0, "TAS", 256.0);

  private final Map<String, String> values = new HashMap<>();

  Gt3xInfo(String text) {
    text.lines()
        .limit(MAX_LINES)
        .map(line -> line.split(":", 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> values.put(parts[0].strip(), parts[1].strip()));
  }

  private String text(String key) {
    return values.getOrDefault(key, "");
  }

  /** ActiLife writes the decimal mark of the computer that it runs on. */
  private double number(String key) {
    return NumberText.parse(text(key).replace(',', '.'), '.');
  }

  double rateHz() {
    return number("Sample Rate");
  }

  double statedCountsPerG() {
    return number("Acceleration Scale");
  }

  double usualCountsPerG() {
    String serial = text("Serial Number");
    return SCALES.getOrDefault(serial.substring(0, Math.min(3, serial.length())), Double.NaN);
  }

  /** This firmware of the wGT3X-BT wrote its axes turned by 90 degrees about z. */
  boolean hasTurnedAxes() {
    return text("Serial Number").startsWith("MOS") && text("Firmware").equals("1.6.0");
  }

  /** The device's local time, in seconds from 1970; NaN if there is none. */
  double startS() {
    double startS = Math.rint(number("Start Date") / TICKS_PER_S) - YEAR_1_TO_1970_S;
    return startS > 0 && startS < 0x1p32 ? startS : Double.NaN;
  }

  /**
   * @param zeroS the device's local time at file time zero, in seconds from 1970, or NaN
   */
  FileFacts facts(double zeroS) {
    Labels labels = new Labels();
    List.of("Sex", "Age", "Mass", "Height")
        .forEach(key -> labels.add(key, List.of(text(key).replaceFirst("([.,]\\d\\d)\\d+", "$1"))));
    Optional<ClockStart> start =
        Optional.of(zeroS)
            .filter(Double::isFinite)
            .map(ClockStart::utc)
            .map(local -> new ClockStart(local.date(), local.secondOfDay(), zone()));
    return FileFacts.startingAt(start).or(labels.facts());
  }

  private Optional<ZoneOffset> zone() {
    String offset = text("TimeZone");
    try {
      return Optional.of(ZoneOffset.of(offset.matches("\\d.*") ? "+" + offset : offset));
    } catch (DateTimeException none) {
      return Optional.empty();
    }
  }
}
