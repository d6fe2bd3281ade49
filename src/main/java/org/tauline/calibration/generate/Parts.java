package org.tauline.calibration.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.tauline.analysis.Estimate;
import org.tauline.calibration.Field;
import org.tauline.calibration.Values;
import org.tauline.calibration.generate.internal.Draws;
import org.tauline.protocol.Goal;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Protocols;
import org.tauline.protocol.Role;
import org.tauline.protocol.Sequence;
import org.tauline.protocol.Stage;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/** The options and stages that several protocol generators share. */
public final class Parts {
  public static final Field CONTROL =
      Field.choice(
          "control",
          "Control",
          "power (W), speed (m/s), grade (%) or cadence (steps/min)",
          Keys.all(Control.class));
  public static final Field HOLD =
      Field.list(
          "hold",
          "Held constant",
          "",
          -100,
          10_000,
          "Another control kept constant, such as speed=1.3 under a changing grade");
  static final Field LOW = level("low", "Lower level", "The lower level, in the control's unit");
  static final Field HIGH =
      level("high", "Higher level", "The higher level, in the control's unit");
  public static final Field BASELINE =
      Field.seconds("baseline", "Baseline", 1, "Time at the lower level").orElse(360);
  public static final Field WORK =
      Field.seconds("work", "Work", 1, "Time at the higher level").orElse(360);
  public static final Field WARM_UP =
      Field.seconds("warm-up", "Warm-up", 0, "The end of a period, played first");
  public static final int PRBS_WARM_UP_S = 200;
  public static final int PRTS_WARM_UP_S = 300;
  public static final int USUAL_UNIT_S = 30;

  static final Field WHOSE = Field.PARTICIPANT.asRequired();
  static final Field REPEATS =
      Field.whole("repeats", "Repeats", "", 1, 1000, "How many times").orElse(3);
  static final Field UNIT =
      Field.whole("unit", "Unit", "s", 1, 3600, "Length of one unit of the sequence")
          .orElse(USUAL_UNIT_S);
  static final Field PERIODS = Field.whole("periods", "Periods", "", 1, 1000, "Whole periods");
  static final Field BINARY_STAGES =
      Field.whole("stages", "Register stages", "", 3, 7, "3 to 7; a period has 2^N - 1 units")
          .orElse(4);
  static final Field TERNARY_STAGES =
      Field.whole("stages", "Register stages", "", 2, 4, "2 to 4; a period has 3^N - 1 units")
          .orElse(3);
  static final Field STAGE =
      Field.seconds("stage", "Stage", 10, "Length of each stage").orElse(360);
  static final Field REST =
      Field.seconds("rest", "Rest", 0, "Standing at the start, for the resting cost; 0 for none")
          .orElse(300);
  static final Field SPEED = Field.number("speed", "Speed", "m/s", 0.2, 7, "The belt's speed");
  static final Field SEED =
      Field.whole(
          "seed",
          "Seed",
          "",
          0,
          Integer.MAX_VALUE,
          "Fixes the random order. Without it, each participant gets their own");
  static final Field UNTIL_TAU =
      until("s", "End the test once the 95 % interval of tau is this narrow");
  static final Field UNTIL =
      until(
          "",
          "End the test once the 95 % interval is this narrow, in points of MNG or seconds of tau");
  static final Field UNTIL_OF =
      Field.choice("until-of", "Be sure of", "What the width is of", List.of("mng", "tau"));
  static final Field UNTIL_COST =
      until("%", "End each stage once the 95 % interval of its cost is this narrow");
  static final Field MIN_TIME =
      Field.seconds(
          "least",
          "But not before",
          1,
          "Stop when sure no sooner than this; 600 for a test and 120 for a stage");

  private static final int MIN_TEST_S = 600;
  private static final int MIN_STAGE_S = 120;

  private Parts() {}

  /** The chosen control at this value, with any that are held. */
  public static Load load(Values values, double value) {
    Load load = Load.NONE;
    for (Map.Entry<String, Estimate> held : values.pairs(HOLD)) {
      load = load.with(Keys.parse(Control.class, held.getKey()), held.getValue().value());
    }
    return load.with(values.choice(CONTROL, Control.class), value);
  }

  public static Load halfway(Load low, Load high) {
    return low.map((control, value) -> Numbers.rounded((value + high.get(control)) / 2, 6));
  }

  static Field level(String key, String label, String help) {
    return Field.number(key, label, "", -100, 10_000, help);
  }

  static Protocol prbs(Values values, Load low, Load high) {
    return untilSure(
        values,
        Protocols.prbs(
            low,
            high,
            Sequence.binary(values.whole(BINARY_STAGES)),
            values.whole(UNIT),
            values.whole(WARM_UP),
            values.whole(PERIODS)));
  }

  static Protocol prts(Values values, Load low, Load middle, Load high) {
    return untilSure(
        values,
        Protocols.prts(
            low,
            middle,
            high,
            Sequence.ternary(values.whole(TERNARY_STAGES)),
            values.whole(UNIT),
            values.whole(WARM_UP),
            values.whole(PERIODS)));
  }

  /** With the goal that was asked for, if any. */
  static Protocol untilSure(Values values, Protocol test) {
    Goal.Quantity quantity =
        values.text(UNTIL_OF).equals("mng") ? Goal.Quantity.MNG_PCT : Goal.Quantity.TAU_S;
    return goal(values, quantity, MIN_TEST_S, test.timeline().durationS())
        .map(test::withGoal)
        .orElse(test);
  }

  /** A stage whose cost is wanted, with the goal that was asked for, if any. */
  static Stage.Timed bout(Values values, String name, int durationS, Load load) {
    Stage.Timed stage = Stage.Timed.hold(name, Role.WORK, durationS, load);
    return goal(values, Goal.Quantity.COST_PCT, MIN_STAGE_S, durationS)
        .map(stage::withGoal)
        .orElse(stage);
  }

  /** A list to add to, which opens with the rest if there is one. */
  static List<Stage> afterRest(Values values) {
    List<Stage> stages = new ArrayList<>();
    if (values.whole(REST) > 0) {
      stages.add(
          Stage.Timed.hold("rest", Role.REST, values.whole(REST), Load.NONE)
              .withCue("Stand still and breathe normally"));
    }
    return stages;
  }

  static Load walking(double speedMS, double cadencePerMin) {
    return Load.of(Control.SPEED, Numbers.rounded(speedMS, 2))
        .with(Control.CADENCE, Numbers.rounded(cadencePerMin, 1));
  }

  /** Without a seed, the file is written in one order, which each run replaces by its own. */
  static Random random(Values values) {
    return Draws.random((long) values.number(SEED, 1));
  }

  private static Optional<Goal> goal(
      Values values, Goal.Quantity quantity, int usualLeastS, int greatestS) {
    int leastS = (int) values.number(MIN_TIME, Math.min(usualLeastS, greatestS));
    if (values.has(MIN_TIME) && (!values.has(UNTIL) || leastS > greatestS)) {
      String rule = "The shortest time needs a width to stop at, and cannot pass the planned %d s";
      throw Problem.of("bad-goal", rule.formatted(greatestS)).about(MIN_TIME, UNTIL).refusal();
    }
    return values.estimate(UNTIL).map(width -> new Goal(quantity, width.value(), leastS));
  }

  private static Field until(String unit, String help) {
    return Field.number("until", "Stop when sure", unit, 0.001, 1000, help);
  }
}
