package org.tauline.calibration.generate;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.tauline.analysis.Analysis;
import org.tauline.calibration.Field;
import org.tauline.calibration.Values;
import org.tauline.calibration.generate.internal.Draws;
import org.tauline.calibration.participant.Dossier;
import org.tauline.calibration.participant.Fact;
import org.tauline.calibration.participant.PreferredCadence;
import org.tauline.calibration.participant.Trait;
import org.tauline.calibration.participant.WalkSpeed;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Role;
import org.tauline.protocol.Stage;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.text.Numbers;

/** Walks to a metronome that is set by the participant's own gait. */
final class PacedWalks {
  private static final double USUAL_SPEED_M_S = 1.25;
  private static final int SETTLING_S = 120;
  private static final Field SURFACE =
      Field.choice(
          "on",
          "Walk on",
          "On a treadmill, each cadence gets its matching speed",
          List.of("ground", "treadmill"));
  private static final Field CADENCE =
      Field.number(
          "cadence", "Own cadence", "steps/min", 30, 240, "In place of the calibrated one");
  private static final Field SPREAD =
      Field.number(
              "spread",
              "Spread",
              "steps/min",
              1,
              60,
              "How far the other two levels lie from the own cadence")
          .orElse(30);
  private static final Field BASE =
      Field.number("speed", "Base speed", "m/s", 0.2, 7, "The speed between the others")
          .orElse(USUAL_SPEED_M_S);
  private static final Field SPEEDS =
      Field.list("speeds", "Other speeds", "m/s", 0.2, 7, "The speeds to change to")
          .orElse("0.75,1,1.5,1.75");
  private static final Field DEVIATIONS =
      Field.list("deviations", "Deviations", "%", -50, 50, "From the preferred cadence")
          .orElse("-20,-15,-10,-5,0,5,10,15,20");

  private PacedWalks() {}

  static List<Generator> all() {
    return List.of(
        new Generator(
            "own-prts",
            "A PRTS about the participant's own cadence",
            PacedWalks::prts,
            Parts.WHOSE,
            SURFACE,
            SPREAD,
            CADENCE,
            Parts.UNIT,
            Parts.WARM_UP.orElse(Parts.PRTS_WARM_UP_S),
            Parts.PERIODS.orElse(1),
            Parts.TERNARY_STAGES,
            Parts.UNTIL,
            Parts.UNTIL_OF,
            Parts.MIN_TIME),
        new Generator(
            "speed-series",
            "Changes of speed in random order, each at its preferred cadence",
            PacedWalks::speedSeries,
            Parts.WHOSE,
            BASE,
            SPEEDS,
            Parts.STAGE,
            Parts.REPEATS.orElse(1),
            Parts.REST,
            Parts.SEED),
        new Generator(
            "cadence-sweep",
            "Cadences about the preferred one in random order, for the cost curve",
            PacedWalks::sweep,
            Parts.WHOSE,
            Parts.SPEED.orElse(USUAL_SPEED_M_S),
            DEVIATIONS,
            CADENCE,
            Parts.STAGE,
            Parts.REST,
            Parts.SEED,
            Parts.UNTIL_COST,
            Parts.MIN_TIME));
  }

  private static Protocol prts(Order order) {
    Values values = order.values();
    Dossier dossier = order.dossier();
    double own =
        Math.rint(
            values.has(CADENCE)
                ? values.number(CADENCE)
                : dossier
                    .find(Trait.WALK_SPEED, walks -> walks.find(Fact.OWN_CADENCE).isPresent())
                    .map(walks -> walks.value(Fact.OWN_CADENCE))
                    .orElseGet(() -> preferred(order).cadencePerMin(USUAL_SPEED_M_S)));
    DoubleFunction<Load> level = cadence -> Load.of(Control.CADENCE, Numbers.rounded(cadence, 1));
    if (values.text(SURFACE).equals("treadmill")) {
      DoubleUnaryOperator speedMS =
          dossier
              .find(Trait.WALK_SPEED)
              .<DoubleUnaryOperator>map(walks -> new WalkSpeed(walks)::speedMS)
              .or(
                  () ->
                      dossier
                          .find(Trait.PREFERRED_CADENCE)
                          .map(found -> new PreferredCadence(found)::speedMS))
              .orElseThrow(() -> dossier.missing(Trait.WALK_SPEED, ""));
      level = cadence -> Parts.walking(speedMS.applyAsDouble(cadence), cadence);
    }
    double spread = values.number(SPREAD);
    return Parts.prts(
        values, level.apply(own - spread), level.apply(own), level.apply(own + spread));
  }

  /** After Selinger and Donelan (2014). */
  private static Protocol speedSeries(Order order) {
    Values values = order.values();
    PreferredCadence preferred = preferred(order);
    DoubleFunction<Stage> walk =
        speedMS ->
            Stage.Timed.hold(
                Numbers.plain(speedMS) + " m/s",
                Role.WORK,
                values.whole(Parts.STAGE),
                Parts.walking(speedMS, preferred.cadencePerMin(speedMS)));
    Stage base = walk.apply(values.number(BASE));
    List<Stage> stages = Parts.afterRest(values);
    stages.add(base);
    Random random = Parts.random(values);
    for (int repeat = 0; repeat < values.whole(Parts.REPEATS); repeat++) {
      Draws.shuffled(values.numbers(SPEEDS), random)
          .forEach(speedMS -> stages.addAll(List.of(walk.apply(speedMS), base)));
    }
    return Protocol.of(
            "speed-series",
            "Changes of speed from and to "
                + values.text(BASE)
                + " m/s, each at its preferred cadence.",
            Protocol.Kind.COST,
            stages)
        .withAnalysis(Map.of(Analysis.METHOD.key(), "breaths"));
  }

  private static Protocol sweep(Order order) {
    Values values = order.values();
    double speedMS = values.number(Parts.SPEED);
    double own =
        Numbers.rounded(
            values.has(CADENCE) ? values.number(CADENCE) : preferred(order).cadencePerMin(speedMS),
            1);
    List<Stage> stages = Parts.afterRest(values);
    stages.add(
        Stage.Timed.hold("warm-up", Role.WARM_UP, SETTLING_S, Parts.walking(speedMS, own))
            .withCue("Step in time with the metronome"));
    for (double deviationPct : Draws.shuffled(values.numbers(DEVIATIONS), Parts.random(values))) {
      String signed = (deviationPct > 0 ? "+" : "") + Numbers.plain(deviationPct) + " %";
      stages.add(
          Parts.bout(
              values,
              deviationPct == 0 ? "preferred" : signed,
              values.whole(Parts.STAGE),
              Parts.walking(speedMS, own * (1 + deviationPct / 100))));
    }
    return Protocol.of(
            "cadence-sweep",
            "Cadences about "
                + Numbers.plain(own)
                + " steps/min at "
                + Numbers.plain(speedMS)
                + " m/s, in random order.",
            Protocol.Kind.COST,
            stages)
        .withAnalysis(
            values.numbers(DEVIATIONS).contains(0.0) ? Map.of("reference", "preferred") : Map.of())
        .withProvenance(Map.of(Fact.OWN_CADENCE.quantity().key(), Numbers.plain(own)));
  }

  private static PreferredCadence preferred(Order order) {
    return new PreferredCadence(order.dossier().require(Trait.PREFERRED_CADENCE));
  }
}
