package org.tauline.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.analysis.Result;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Table;
import org.tauline.analysis.energy.EnergyEquation;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.calibration.participant.Fact;
import org.tauline.calibration.participant.Finding;
import org.tauline.calibration.participant.ParticipantCalibration;
import org.tauline.calibration.participant.PreferredCadence;
import org.tauline.calibration.participant.Trait;
import org.tauline.calibration.plan.Planner;
import org.tauline.device.Rig;
import org.tauline.files.export.Deidentifier;
import org.tauline.protocol.Protocol;
import org.tauline.signal.Channel;
import org.tauline.signal.Control;
import org.tauline.signal.Limits;
import org.tauline.signal.Load;
import org.tauline.simulation.Physiology;
import org.tauline.testing.Slow;

/**
 * From a session to a record, to a generated protocol, to the next session, against the virtual
 * participant's truth.
 */
@Slow
class CalibrationChainTest {
  private static final Physiology TRUTH = Physiology.TYPICAL.withNoiseMlMin(70);
  private static final Participant PERSON =
      new Participant(
          "P 01",
          TRUTH.massKg(),
          175,
          30,
          Participant.Sex.UNSPECIFIED,
          Limits.NONE,
          true,
          true,
          "");

  @TempDir Path home;
  private Lab lab;

  @BeforeEach
  void open() {
    lab = new Lab(home);
  }

  @AfterEach
  void close() {
    lab.close();
  }

  @Test
  void aRampGivesAPrbsThatStaysBelowTheThreshold() {
    Finding threshold = calibrate(Trait.THRESHOLD, run(lab.protocol("ramp"), "simulated"));
    assertThat(threshold.value(Fact.THRESHOLD_VO2))
        .isCloseTo(TRUTH.thresholdMlMin(), within(150.0));
    assertThat(threshold.value(Fact.POWER_GAIN)).isCloseTo(TRUTH.gainMlMinW(), within(1.0));
    assertThat(TRUTH.demandMlMin(Load.of(Control.POWER, threshold.value(Fact.THRESHOLD_POWER))))
        .isCloseTo(threshold.value(Fact.THRESHOLD_VO2), within(50.0));

    Protocol prbs = generate("threshold-prbs").withName("P_01prbs");
    assertThat(prbs.provenance()).containsEntry("simulated", "yes");
    Run.Report report = run(prbs, "simulated");
    Session session = lab.store().session(report.sessionId());
    System.out.println(
        threshold.describe()
            + ". "
            + prbs.description()
            + " It asks for "
            + highestDemandMlMin(session)
            + " mL/min");
    assertThat(highestDemandMlMin(session) / TRUTH.thresholdMlMin()).isBetween(0.72, 0.88);
    assertThat(report.findings().allWarnings()).noneMatch(warning -> warning.contains("threshold"));
    assertThat(session.documents(Document.Kind.CALIBRATION))
        .extracting(Document::name)
        .containsExactly(prbs.provenance().get("threshold_record") + ".yaml");
    assertThat(Analyses.settings(session).values()).containsKey("threshold_ml_min");

    assertThat(calibrate(Trait.TAU, report).value(Fact.TAU)).isCloseTo(TRUTH.tauS(), within(4.0));
    Finding noise = calibrate(Trait.NOISE, report);
    assertThat(noise.value(Fact.NOISE)).isCloseTo(TRUTH.noiseMlMin(), within(8.0));
    // The virtual participant takes 12 + VO2 / 120 breaths a minute, here at 750 to 1520 mL/min.
    assertThat(noise.value(Fact.BREATH_RATE)).isBetween(20.0, 23.0);

    Session anonymous = Deidentifier.apply(session, text -> "0123456789abcdef");
    assertThat(
            anonymous.info()
                + " "
                + anonymous.events()
                + anonymous.documents().stream()
                    .map(document -> document.name() + document.text())
                    .toList())
        .doesNotContain("P 01", "P_01", "_record");
  }

  @Test
  void aWalkingRampGivesASpeedAndGradeBelowTheThreshold() {
    calibrate(
        Trait.THRESHOLD,
        run(
            new Designs(lab).generate("walking-ramp", Map.of("heart-rate", "90")).protocol(),
            "simulated-treadmill"));
    Load walk = generate("threshold-step").timeline().loadAt(100);
    assertThat(walk.get(Control.GRADE)).isPositive();
    assertThat(TRUTH.demandMlMin(walk) / TRUTH.thresholdMlMin()).isBetween(0.7, 0.9);
  }

  @Test
  void anAccelerometerGivesThePreferredCadence() {
    Protocol free =
        new Designs(lab).generate("free-walk", Map.of("speeds", "1,1.5", "stage", "40")).protocol();
    Rig rig =
        new Rigs(lab)
            .rig("simulated-treadmill")
            .with(new Rigs(lab).rig("simulated-walk").devices().get(2));
    Finding found =
        calibrate(
            Trait.PREFERRED_CADENCE,
            new Runs(lab).simulate(RunRequest.of(free, PERSON, rig).with(Simulation.unpaced(1))));
    assertThat(new PreferredCadence(found).cadencePerMin(1.25))
        .isCloseTo(TRUTH.preferredCadencePerMin(1.25), within(1.5));
  }

  @Test
  void theForwardModelRecoversEachGeneratedCostProfile() {
    type(Trait.PREFERRED_CADENCE, Map.of("point", "1.25=" + TRUTH.preferredCadencePerMin(1.25)));
    type(Trait.TAU, Map.of("tau", "28+-2", "delay", "12"));
    Run.Report sweep = run(generate("cadence-sweep", "stage", "240"), "simulated-treadmill");
    assertThat(calibrate(Trait.COST_CURVE, sweep).points())
        .extracting(Finding.Point::set)
        .containsExactly(-20.0, -15.0, -10.0, -5.0, 0.0, 5.0, 10.0, 15.0, 20.0);
    assertThat(calibrate(Trait.REST, sweep).value(Fact.REST))
        .isCloseTo(
            EnergyEquation.BROCKWAY.watts(TRUTH.restMlMin(), 0.92 * TRUTH.restMlMin() - 25),
            within(8.0));

    assertThat(riseWKg(profile("step"), "after_w")).isCloseTo(1, within(0.15));
    Result ramp = profile("ramp");
    assertThat(riseWKg(ramp, "after_w")).isCloseTo(1, within(0.15));
    assertThat(ramp.estimate("ramp_s").orElseThrow().value()).isCloseTo(180, within(40.0));
    Result adaptation = profile("adaptation");
    assertThat(riseWKg(adaptation, "peak_w")).isCloseTo(1.3, within(0.3));
    assertThat(riseWKg(adaptation, "after_w")).isCloseTo(0.3, within(0.15));
    assertThat(adaptation.estimate("decay_s").orElseThrow().value()).isCloseTo(60, within(25.0));
  }

  @ParameterizedTest
  @CsvSource({"step,tau,12", "prbs,tau,11", "prts,tau,10", "prbs,mng,12", "prts,mng,14"})
  void thePlannedWidthIsWhatTheSimulatedLabGives(String design, String of, String width) {
    // From 25 to 100 W, the virtual participant's VO2 rises by 750 mL/min and averages 21.4 breaths
    // a minute.
    Planner.Advice advice =
        new Designs(lab)
            .plan(
                Map.of(
                    "lag-one",
                    "0.08",
                    "design",
                    design,
                    "of",
                    of,
                    "width",
                    width,
                    "noise",
                    "70",
                    "breath-rate",
                    "21.4",
                    "amplitude",
                    "750",
                    "tau",
                    "28",
                    "delay",
                    "18",
                    "high",
                    "100"));
    Protocol protocol = advice.recommended().orElseThrow().protocol();
    double predicted =
        advice
            .result()
            .estimate(of.equals("tau") ? "tau_width_s" : "mng_width_pct")
            .orElseThrow()
            .value();
    double simulated =
        LongStream.rangeClosed(1, Integer.getInteger("seeds", of.equals("mng") ? 4 : 2))
            // MNG's interval takes phase I for noise, which its plan leaves out.
            .mapToObj(
                seed ->
                    run(protocol, "simulated", seed, of.equals("mng") ? TRUTH.firstOrder() : TRUTH)
                        .findings())
            .mapToDouble(
                findings ->
                    (of.equals("tau")
                            ? findings.estimate("kinetics", "tau_s")
                            : findings.estimate("frequency", "mng_pct"))
                        .orElseThrow()
                        .width())
            .average()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%s: %s predicted %.2f, simulated %.2f%n",
        advice.summary(),
        of,
        predicted,
        simulated);
    assertThat(predicted)
        .isLessThanOrEqualTo(Double.parseDouble(width))
        .isCloseTo(simulated, Percentage.withPercentage(15));
  }

  private Result profile(String shape) {
    Result result =
        run(generate("cost-profile", "shape", shape, "baseline", "240"), "simulated-treadmill")
            .findings()
            .result("cost_profile")
            .orElseThrow();
    assertThat(result.table("shapes").orElseThrow().rows().get(0))
        .containsEntry("shape", new Table.Text(shape));
    assertThat(result.settings()).containsEntry("cost_tau_s", "28");
    System.out.println(
        shape
            + ": "
            + result.estimates().entrySet().stream()
                .map(entry -> entry.getKey().key() + " " + entry.getValue().describe(1))
                .toList());
    return result;
  }

  private static double riseWKg(Result profile, String level) {
    return (profile.estimate(level).orElseThrow().value()
            - profile.estimate("before_w").orElseThrow().value())
        / TRUTH.massKg();
  }

  private static double highestDemandMlMin(Session session) {
    double powerW =
        Arrays.stream(session.recording().series(Channel.POWER.name()).orElseThrow().values())
            .max()
            .orElseThrow();
    return TRUTH.demandMlMin(Load.of(Control.POWER, powerW));
  }

  private Protocol generate(String generator, String... keysAndValues) {
    Map<String, String> form = new HashMap<>(Map.of("participant", PERSON.code()));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      form.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return new Designs(lab).generate(generator, form).protocol();
  }

  private Run.Report run(Protocol protocol, String rig) {
    return run(protocol, rig, 1, TRUTH);
  }

  private Run.Report run(Protocol protocol, String rig, long seed, Physiology truth) {
    return new Runs(lab)
        .simulate(
            RunRequest.of(protocol, PERSON, new Rigs(lab).rig(rig))
                .with(Simulation.unpaced(seed).withPhysiology(truth)));
  }

  private Finding calibrate(Trait trait, Run.Report report) {
    ParticipantCalibrations calibrations = new ParticipantCalibrations(lab);
    ParticipantCalibration record =
        calibrations.measured(
            trait,
            Analyses.input(lab.store().session(report.sessionId())),
            "",
            "AB",
            Settings.DEFAULTS,
            Map.of());
    assertThat(record.simulated()).isTrue();
    assertThat(record.source()).startsWith("session " + report.sessionId());
    calibrations.save(record);
    return record.finding();
  }

  private void type(Trait trait, Map<String, String> values) {
    ParticipantCalibrations calibrations = new ParticipantCalibrations(lab);
    calibrations.save(calibrations.typed(trait, PERSON.code(), "AB", values, true));
  }
}
