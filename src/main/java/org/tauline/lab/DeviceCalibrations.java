package org.tauline.lab;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tauline.calibration.device.DeviceCalibration;
import org.tauline.calibration.device.DeviceCalibrationYaml;
import org.tauline.calibration.device.DeviceQuantity;
import org.tauline.calibration.device.Measurement;
import org.tauline.calibration.device.Procedure;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.device.Profile;
import org.tauline.device.Rig;
import org.tauline.lab.internal.calibration.CalibratedRig;
import org.tauline.lab.internal.calibration.DriveScaling;
import org.tauline.text.BadInputException;
import org.tauline.text.Keys;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Yaml;
import org.tauline.text.internal.ReadBack;

/**
 * Makes, keeps and finds the calibrations of a lab's devices. A new record never replaces an old
 * one.
 */
public final class DeviceCalibrations {
  /** A record with the file that holds it. */
  public record Filed(String name, String text, DeviceCalibration record) {
    /** Such as "belt-speed calibration of trackmaster". */
    public String title() {
      return (record.quantity() == DeviceQuantity.CART_CHECK
              ? "calibration check"
              : Keys.of(record.quantity()) + " calibration")
          + " of "
          + record.measurement().device();
    }
  }

  private final Lab lab;
  private final Clock clock;

  public DeviceCalibrations(Lab lab) {
    this(lab, new SystemClock());
  }

  public DeviceCalibrations(Lab lab, Clock clock) {
    this.lab = lab;
    this.clock = clock;
  }

  public LocalDate today() {
    return Dates.today(clock);
  }

  public Procedure procedure(DeviceQuantity quantity) {
    Catalog.Entry file =
        lab.catalog().find(Catalog.Shelf.CALIBRATION_PROCEDURES, Keys.of(quantity));
    return Procedure.parse(file.source(), file.text());
  }

  /** Fits a measurement, or refuses it. Stores nothing. */
  public DeviceCalibration evaluate(Measurement measurement) {
    return DeviceCalibration.of(
        measurement,
        procedure(measurement.quantity()),
        clock.utcAt(clock.nowS()).truncatedTo(ChronoUnit.MILLIS),
        today());
  }

  /**
   * Why a record needs a confirmation before it is saved or used; empty if it needs none.
   *
   * @param rig the rig that its device is on; without one, every rig of the lab is looked at
   */
  public Optional<Problem> doubt(DeviceCalibration record, Optional<Rig> rig) {
    if (Double.isNaN(record.measurement().beltMSPerHz())) {
      return record.doubt(Double.NaN);
    }
    List<Double> stated = statedScalings(record.measurement(), rig);
    return (stated.isEmpty() ? List.of(earlierScaling(record)) : stated)
        .stream().flatMap(expected -> record.doubt(expected).stream()).findFirst();
  }

  /** Throws if the record is in {@link #doubt}. */
  public void requireNoDoubt(DeviceCalibration record, Optional<Rig> rig) {
    Optional<Problem> doubt = doubt(record, rig);
    if (doubt.isPresent()) {
      Problem problem = doubt.get().prefixed("The calibration needs a confirmation: ");
      throw problem.remedy(Remedy.CONFIRM_SCALING).refusal();
    }
  }

  /** Adds to a stored record who confirmed its scaling. Its readings do not change. */
  public DeviceCalibration confirm(String name, String operator) {
    Catalog.Entry file = lab.catalog().find(Catalog.Shelf.CALIBRATIONS, name);
    DeviceCalibration record = DeviceCalibrationYaml.read(Yaml.parse(file.source(), file.text()));
    if (record.confirmation().isEmpty()) {
      record = record.confirmed(operator, today());
      write(Path.of(file.source()), true, record);
    }
    return record;
  }

  /** Refuses a record that is in {@link #doubt}. */
  public Path save(DeviceCalibration record) {
    return save(record, Optional.empty());
  }

  public Path save(DeviceCalibration record, Optional<Rig> rig) {
    requireNoDoubt(record, rig);
    String stem = today() + "-" + Keys.of(record.quantity()) + "-" + record.measurement().device();
    Path file = lab.catalog().unusedFile(Catalog.Shelf.CALIBRATIONS, stem);
    write(file, false, record);
    return file;
  }

  /** The lab's records that can be read, newest first. */
  public List<Filed> list() {
    return CalibrationRecords.of(lab).ofDevices();
  }

  /** A warning for each record, of a device or a participant, that cannot be read. */
  public List<String> unreadable() {
    return CalibrationRecords.of(lab).warnings();
  }

  /**
   * The newest record of each kind for each device. A simulator's records are not its real twin's.
   */
  public List<Filed> inForce(Rig rig) {
    Map<String, Filed> newest = new LinkedHashMap<>();
    for (Filed filed : list()) {
      Measurement measurement = filed.record().measurement();
      if (!filed.record().example()
          && rig.devices().stream().anyMatch(entry -> isOf(entry, measurement))) {
        newest.putIfAbsent(filed.title(), filed);
      }
    }
    return List.copyOf(newest.values());
  }

  /** Sets up a procedure that drives the rig's device from point to point. Nothing moves yet. */
  public GuidedCalibration guide(
      Procedure procedure, Rig rig, Map<String, Double> constants, Simulation simulation) {
    return new GuidedCalibration(lab, procedure, rig, constants, simulation);
  }

  /**
   * Refuses an unconfirmed record. Ignoring it is no safer, as the profile may be what is wrong.
   */
  CalibratedRig applyTo(Rig rig) {
    List<Filed> records = inForce(rig);
    CalibrationRecords.of(lab).requireLoadsKnown(rig, records);
    for (Filed filed : records) {
      Optional<Problem> doubt = doubt(filed.record(), Optional.of(rig));
      if (doubt.isPresent()) {
        Problem problem =
            doubt.get().prefixed("The " + filed.title() + " was never confirmed, and ");
        throw problem.with("record", filed.name()).remedy(Remedy.CONFIRM_STORED_SCALING).refusal();
      }
    }
    return new CalibratedRig(records, today());
  }

  private List<Double> statedScalings(Measurement measurement, Optional<Rig> rig) {
    Stream<Rig> rigs =
        rig.isPresent()
            ? rig.stream()
            : CalibrationTarget.find(lab, measurement.quantity(), unusable -> {}).stream()
                .map(CalibrationTarget::rig);
    Rigs profiles = new Rigs(lab);
    List<Profile> found =
        rigs.flatMap(any -> any.devices().stream())
            .filter(entry -> isOf(entry, measurement))
            .map(profiles::profile)
            .toList();
    if (found.isEmpty()
        && lab.catalog().names(Catalog.Shelf.PROFILES).contains(measurement.device())) {
      try {
        found = List.of(profiles.profile(measurement.device()));
      } catch (BadInputException unreadable) {
        // No test can use this profile, and each start holds the record against the one it uses.
        return List.of();
      }
    }
    return found.stream().map(DriveScaling::stated).filter(Double::isFinite).toList();
  }

  /** The scaling that the drive's previous calibration gave, or NaN. */
  private double earlierScaling(DeviceCalibration record) {
    Measurement now = record.measurement();
    return list().stream()
        .map(Filed::record)
        .filter(other -> !other.example() && other.madeAt().isBefore(record.madeAt()))
        .map(DeviceCalibration::measurement)
        .filter(
            other -> other.device().equals(now.device()) && other.simulated() == now.simulated())
        .map(Measurement::beltMSPerHz)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static void write(Path file, boolean overwrite, DeviceCalibration record) {
    String yaml = DeviceCalibrationYaml.write(record);
    ReadBack.saveYaml(file, overwrite, yaml, DeviceCalibrationYaml::read);
  }

  private static boolean isOf(Rig.Entry entry, Measurement measurement) {
    return entry.name().equals(measurement.device())
        && entry.simulated() == measurement.simulated();
  }
}
