package org.tauline.calibration.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tauline.calibration.Field;
import org.tauline.calibration.Values;
import org.tauline.calibration.generate.internal.Draws;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Role;
import org.tauline.protocol.Stage;
import org.tauline.protocol.StopRules;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.text.BadInputException;
import org.tauline.text.Numbers;

/** Walks that need no calibration; most of them give one. */
final class FreeWalks {
  private static final double WARM_UP_M_S = 1.25;
  private static final Field CONDITIONS =
      Field.list("conditions", "Conditions", "", 0, 0, "Their names; the first is the reference")
          .orElse("without,with");
  private static final Field ORDER =
      Field.choice("order", "Order", "The order of the conditions", List.of("random", "given"));
  private static final Field WHOSE_ORDER =
      new Field(
          Field.PARTICIPANT.key(),
          Field.PARTICIPANT.label(),
          "",
          Field.Type.PARTICIPANT,
          "",
          false,
          "Write this participant's random order into the file. Without it, each run draws it",
          0,
          0,
          List.of());
  private static final Field REST =
      Field.seconds("rest", "Rest", 60, "Before each walk").orElse(300);
  private static final Field BELT =
      Field.number(
          "speed", "Speed", "m/s", 0.2, 7, "On a treadmill; leave it out to walk over ground");
  private static final Field LAP =
      Field.number(
          "lap",
          "Lap",
          "m",
          1,
          10_000,
          "Over ground: the length of a lap; press the marker at each");
  private static final Field FASTEST =
      Field.number(
              "speed",
              "Fastest walk",
              "m/s",
              WARM_UP_M_S / 2,
              3,
              "The participant's fastest walking speed")
          .orElse(1.65);
  private static final Field GRADE_RATE =
      Field.number("rate", "Rate", "%/min", 0.1, 5, "Rise of the grade").orElse(1);
  private static final Field TOP =
      Field.number(
              "high",
              "Final grade",
              "%",
              1,
              40,
              "Where the ramp ends if the heart rate has not ended it")
          .orElse(15);
  private static final Field HEART_RATE =
      Field.number(
              "heart-rate",
              "Stop at",
              "% of maximum",
              30,
              100,
              "Heart rate that ends the test, of 220 - age")
          .orElse(80);
  private static final Field SPEEDS =
      Field.list("speeds", "Speeds", "m/s", 0.2, 7, "In the order walked")
          .orElse("0.75,1,1.25,1.5,1.75");
  private static final Field CADENCES =
      Field.list("cadences", "Cadences", "steps/min", 30, 240, "In the order walked")
          .orElse("75,105,135");

  private FreeWalks() {}

  static List<Generator> all() {
    return List.of(
        new Generator(
            "comparison",
            "Rest, then a walk, for each of several conditions",
            order -> comparison(order.values()),
            CONDITIONS,
            REST,
            Parts.STAGE,
            BELT,
            LAP,
            ORDER,
            WHOSE_ORDER,
            Parts.SEED,
            Parts.UNTIL_COST,
            Parts.MIN_TIME),
        new Generator(
            "walking-ramp",
            "The fastest walk up a rising grade, for the threshold",
            order -> ramp(order.values()),
            FASTEST,
            GRADE_RATE,
            TOP,
            HEART_RATE,
            Field.seconds(
                    "warm-up",
                    "Warm-up",
                    1,
                    "Level walking at 4.5 km/h, or at the fastest walk if that is slower")
                .orElse(360)),
        new Generator(
            "free-walk",
            "Speeds without a metronome, for the preferred cadence",
            order -> freeWalk(order.values()),
            SPEEDS,
            Parts.STAGE),
        new Generator(
            "timed-walks",
            "Walks to a metronome over a marked distance, for the speed at each cadence",
            order -> timedWalks(order.values()),
            CADENCES,
            Parts.STAGE.orElse(45),
            Parts.REPEATS));
  }

  /** After Filius (2019). */
  private static Protocol comparison(Values values) {
    List<String> conditions = values.words(CONDITIONS);
    if (conditions.stream().anyMatch("rest"::equalsIgnoreCase)
        || (values.has(BELT) && values.has(LAP))) {
      throw new BadInputException(
          "No condition may be called 'rest', and a walk has either a belt speed or a lap length");
    }
    Load walk = values.has(BELT) ? Load.of(Control.SPEED, values.number(BELT)) : Load.NONE;
    List<Stage> stages = new ArrayList<>();
    for (String condition :
        values.text(ORDER).equals("given")
            ? conditions
            : Draws.shuffled(conditions, Parts.random(values))) {
      stages.add(
          Stage.Timed.hold("rest", Role.REST, values.whole(REST), walk.map((control, value) -> 0.0))
              .withCue("Rest. Next: " + condition));
      stages.add(
          Parts.bout(values, condition, values.whole(Parts.STAGE), walk)
              .withCue("Walk: " + condition));
    }
    Map<String, String> analysis = new TreeMap<>(Map.of("reference", conditions.get(0)));
    if (values.has(LAP)) {
      analysis.put("lap_m", values.text(LAP));
    }
    boolean drawnLater = values.text(ORDER).equals("random") && !values.has(Parts.SEED);
    return Protocol.of(
            "comparison",
            "Rest, then a walk, for each of: "
                + String.join(", ", conditions)
                + (drawnLater ? ". The order is drawn for each participant." : "."),
            Protocol.Kind.COST,
            stages)
        .withAnalysis(analysis);
  }

  /** After Beltrame (2016). */
  private static Protocol ramp(Values values) {
    Load fastest = Load.of(Control.SPEED, values.number(FASTEST)).with(Control.GRADE, 0);
    Load easy = fastest.with(Control.SPEED, Math.min(WARM_UP_M_S, values.number(FASTEST)));
    int rampS = (int) Math.rint(60 * values.number(TOP) / values.number(GRADE_RATE));
    return Protocol.of(
            "walking-ramp",
            "Walking at "
                + values.text(FASTEST)
                + " m/s, "
                + values.text(GRADE_RATE)
                + " % steeper each minute, until "
                + values.text(HEART_RATE)
                + " % of the maximal heart rate.",
            Protocol.Kind.RAMP,
            List.of(
                Stage.Timed.hold("standing", Role.REST, 60, Load.NONE).withCue("Stand still"),
                Stage.Timed.hold("warm-up", Role.WARM_UP, values.whole(Parts.WARM_UP), easy)
                    .withCue("Walk at ease"),
                Stage.Timed.ramp(
                        "ramp",
                        Role.WORK,
                        rampS,
                        fastest,
                        fastest.with(Control.GRADE, values.number(TOP)))
                    .withCue("The belt speeds up; keep walking"),
                Stage.Timed.hold(
                        "cool-down",
                        Role.COOL_DOWN,
                        180,
                        easy.with(Control.SPEED, Math.min(0.8, values.number(FASTEST))))
                    .withCue("Walk slowly")))
        .withStopRules(
            new StopRules(
                Double.NaN,
                values.number(HEART_RATE),
                Double.NaN,
                StopRules.NONE.cadenceForS(),
                StopRules.Then.RECOVER));
  }

  private static Protocol freeWalk(Values values) {
    return Protocol.of(
        "free-walk",
        "Walking at each speed with a freely chosen cadence.",
        Protocol.Kind.COST,
        values.numbers(SPEEDS).stream()
            .<Stage>map(
                speedMS ->
                    Stage.Timed.hold(
                        Numbers.plain(speedMS) + " m/s",
                        Role.WORK,
                        values.whole(Parts.STAGE),
                        Load.of(Control.SPEED, speedMS)))
            .toList());
  }

  private static Protocol timedWalks(Values values) {
    List<Stage> walks =
        values.numbers(CADENCES).stream()
            .<Stage>map(
                cadence ->
                    Stage.Timed.hold(
                            Numbers.plain(cadence) + " steps/min",
                            Role.WORK,
                            values.whole(Parts.STAGE),
                            Load.of(Control.CADENCE, cadence))
                        .withCue("Walk in time; press the marker at each of the two lines"))
            .toList();
    return Protocol.of(
        "timed-walks",
        "Timed walks to a metronome.",
        Protocol.Kind.CUSTOM,
        List.of(new Stage.Repeat(values.whole(Parts.REPEATS), walks)));
  }
}
