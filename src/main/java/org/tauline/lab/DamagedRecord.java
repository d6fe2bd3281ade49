package org.tauline.lab;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tauline.calibration.device.DeviceCalibration;
import org.tauline.calibration.device.DeviceQuantity;
import org.tauline.device.Rig;
import org.tauline.text.BadInputException;
import org.tauline.text.Keys;
import org.tauline.text.Problem;
import org.tauline.text.SafeFiles;
import org.tauline.text.TextFiles;
import org.tauline.text.Yaml;

/**
 * A calibration record that cannot be read. What it was about is told from its name, which Tauline
 * gives as date, quantity and device or participant, and from the lines that are still legible.
 */
record DamagedRecord(String name, String text, Problem warning) {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  static DamagedRecord of(Catalog.Unreadable unreadable) {
    String text;
    try {
      text = TextFiles.decode(TextFiles.readBytes(unreadable.file(), Yaml.MAX_BYTES));
    } catch (BadInputException e) {
      text = "";
    }
    return new DamagedRecord(Catalog.nameOf(unreadable.file()), text, unreadable.warning());
  }

  boolean isOfAnotherThan(String participant) {
    return value("participant").filter(code -> !code.equals(participant)).isPresent();
  }

  boolean mayCorrectLoadOf(Rig.Entry device) {
    String nameEnding = "(?i).*-" + Pattern.quote(SafeFiles.fileName(device.name())) + "(-\\d+)?";
    return quantity().flatMap(DeviceQuantity::control).isPresent()
        && isSet("simulated") == device.simulated()
        && !isSet("example")
        && (value("device").equals(Optional.of(device.name())) || name.matches(nameEnding));
  }

  /** Whether a record of the same device, from a later day, has taken its place. */
  boolean isReplacedBy(DeviceCalibrations.Filed filed) {
    DeviceCalibration other = filed.record();
    Matcher day = DATE.matcher(name + " " + value("made_at").orElse(""));
    return quantity().equals(Optional.of(other.quantity()))
        && day.find()
        && Dates.day(other.madeAt()).toString().compareTo(day.group()) > 0;
  }

  private Optional<DeviceQuantity> quantity() {
    Stream<DeviceQuantity> named =
        Arrays.stream(DeviceQuantity.values())
            .filter(quantity -> name.matches(DATE + "-" + Keys.of(quantity) + "-.*"));
    return value("quantity")
        .flatMap(key -> Keys.find(DeviceQuantity.class, key))
        .or(named::findFirst);
  }

  private boolean isSet(String key) {
    return value(key).equals(Optional.of("true"));
  }

  private Optional<String> value(String key) {
    Matcher line = Pattern.compile("(?m)^" + key + ": *(['\"]?)(.+?)\\1 *$").matcher(text);
    return line.find() ? Optional.of(line.group(2)) : Optional.empty();
  }
}
