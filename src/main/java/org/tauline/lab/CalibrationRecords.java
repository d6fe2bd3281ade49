package org.tauline.lab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tauline.calibration.device.DeviceCalibrationYaml;
import org.tauline.calibration.participant.Dossier;
import org.tauline.calibration.participant.ParticipantCalibrationYaml;
import org.tauline.device.Rig;
import org.tauline.text.Warnings;
import org.tauline.text.Yaml;
import org.tauline.text.YamlNode;

/** The calibration records in a lab's folder, where devices' and participants' lie together. */
final class CalibrationRecords {
  private final List<DeviceCalibrations.Filed> ofDevices = new ArrayList<>();
  private final List<Dossier.Filed> ofParticipants = new ArrayList<>();
  private final List<DamagedRecord> damaged = new ArrayList<>();

  private CalibrationRecords() {}

  static CalibrationRecords of(Lab lab) {
    CalibrationRecords records = new CalibrationRecords();
    lab.catalog()
        .readOwn(Catalog.Shelf.CALIBRATIONS, records::add)
        .unreadable()
        .forEach(file -> records.damaged.add(DamagedRecord.of(file)));
    return records;
  }

  static CalibrationRecords examples(Lab lab) {
    CalibrationRecords records = new CalibrationRecords();
    for (String name : lab.catalog().names(Catalog.Shelf.CALIBRATION_EXAMPLES)) {
      records.add(lab.catalog().find(Catalog.Shelf.CALIBRATION_EXAMPLES, name));
    }
    return records;
  }

  /** Newest first. */
  List<DeviceCalibrations.Filed> ofDevices() {
    return ofDevices.stream()
        .sorted(
            Comparator.comparing((DeviceCalibrations.Filed filed) -> filed.record().madeAt())
                .reversed())
        .toList();
  }

  /** Newest first; everybody's for an empty code. */
  List<Dossier.Filed> ofParticipant(String code) {
    return ofParticipants.stream()
        .filter(filed -> code.isEmpty() || filed.record().participant().equals(code))
        .sorted(
            Comparator.comparing((Dossier.Filed filed) -> filed.record().madeAt())
                .thenComparing(Dossier.Filed::name)
                .reversed())
        .toList();
  }

  /** One for each record that cannot be read. */
  Warnings warnings() {
    return Warnings.of(damaged.stream().map(DamagedRecord::warning).toList());
  }

  /** The same without other people's records, whose codes must stay out of this one's session. */
  Warnings warningsFor(String code) {
    return Warnings.of(
        damaged.stream()
            .filter(record -> !record.isOfAnotherThan(code))
            .map(DamagedRecord::warning)
            .toList());
  }

  /**
   * Refuses a rig if the record that corrects one of its loads cannot be read. Without it, a belt
   * could run far faster than asked.
   */
  void requireLoadsKnown(Rig rig, List<DeviceCalibrations.Filed> inForce) {
    for (DamagedRecord record : damaged) {
      for (Rig.Entry device : rig.devices()) {
        if (record.mayCorrectLoadOf(device)
            && inForce.stream()
                .filter(filed -> filed.record().measurement().device().equals(device.name()))
                .noneMatch(record::isReplacedBy)) {
          String refused = "No test can start on %s, as its true load is not known. ";
          throw record.warning().prefixed(refused.formatted(device.name())).refusal();
        }
      }
    }
  }

  private boolean add(Catalog.Entry file) {
    YamlNode root = Yaml.parse(file.source(), file.text());
    return root.get("format").text().equalsIgnoreCase(ParticipantCalibrationYaml.FORMAT)
        ? ofParticipants.add(
            new Dossier.Filed(file.name(), file.text(), ParticipantCalibrationYaml.read(root)))
        : ofDevices.add(
            new DeviceCalibrations.Filed(
                file.name(), file.text(), DeviceCalibrationYaml.read(root)));
  }
}
