package org.tauline.analysis.internal.hand;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tauline.analysis.Setting;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.protocol.internal.hand.HandPlan;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.protocol.internal.hand.Occasion;
import org.tauline.signal.Event;
import org.tauline.signal.Load;

/**
 * The technician's sheet for one test: a box for each value that was asked for or typed. It is
 * worked out from the protocol and the events alone, so it is the same live, stored and imported.
 */
public final class HandSheet {
  public static final Setting PLAN =
      Setting.of(
              HandPlan.KEY,
              "",
              "What is taken by hand and when, such as: rpe at stage end; lactate every 3:00")
          .text("Values by hand");

  /** A value taken this near to the time that was asked for stands in for it. */
  public static final double NEAR_ENOUGH_S = 30;

  /** At a stage's very end, the next one's load is already being sent. */
  private static final double LOAD_BEFORE_S = 1;

  private static final int MAX_EMPTY_ROWS = 60;

  /**
   * One quantity at one moment.
   *
   * @param entries all that was typed for it, oldest first
   */
  public record Box(
      HandQuantity quantity,
      double timeS,
      Optional<Occasion> occasion,
      boolean asked,
      List<HandValue> entries) {
    public Optional<HandValue> latest() {
      return entries.isEmpty() ? Optional.empty() : Optional.of(entries.get(entries.size() - 1));
    }

    /** The value in force. */
    public Optional<String> value() {
      return latest().filter(HandValue::isGiven).map(HandValue::value);
    }

    /** Nobody has given its value yet, or said that there is none. */
    public boolean isOpen() {
      return latest().map(entry -> entry.value().equals(HandValue.SAMPLED)).orElse(asked);
    }

    public boolean isMissing() {
      return isOpen() || (asked && value().isEmpty());
    }

    /** The values that were corrected or withdrawn, oldest first. */
    public List<String> replaced() {
      return entries.stream()
          .limit(Math.max(0, entries.size() - 1))
          .filter(HandValue::isGiven)
          .map(HandValue::value)
          .filter(earlier -> !value().equals(Optional.of(earlier)))
          .toList();
    }

    public boolean isAt(double otherS) {
      return Math.abs(timeS - otherS) < TestTimes.SAME_S;
    }

    private Box joined(Box other) {
      List<HandValue> both =
          Stream.concat(entries.stream(), other.entries.stream())
              .sorted(Comparator.comparingInt(HandValue::number))
              .toList();
      return new Box(quantity, timeS, occasion.or(other::occasion), asked || other.asked, both);
    }
  }

  /** The boxes of one moment, under its name. */
  public record Row(String name, double timeS, Optional<Occasion> occasion, List<Box> boxes) {
    public Optional<Box> box(HandQuantity quantity) {
      return boxes.stream().filter(box -> box.quantity().equals(quantity)).findFirst();
    }
  }

  private final HandPlan plan;
  private final TestTimes course;
  private final List<HandPlan.Wanted> wanted;
  private final List<HandValue> entries;
  private final Map<String, HandQuantity> quantities = new LinkedHashMap<>();
  private final List<Box> boxes = new ArrayList<>();

  private HandSheet(Trial trial, HandPlan plan, double nowS) {
    this.plan = plan;
    course = new TestTimes(trial, nowS);
    wanted = trial.protocol().map(protocol -> plan.wanted(protocol.timeline())).orElse(List.of());
    entries = entries(trial);
    plan.quantities().forEach(quantity -> quantities.put(quantity.name(), quantity));
    for (HandValue entry : entries) {
      // A value keeps the unit that it was typed in, even if the protocol now names another.
      quantities.merge(
          entry.quantity().name(),
          entry.quantity(),
          (planned, typed) -> planned.unit().equals(typed.unit()) ? planned : typed);
    }
    List<Box> all = Stream.concat(asked(), typed()).toList();
    for (HandQuantity quantity : quantities.values()) {
      List<Box> own = joined(all.stream().filter(box -> box.quantity().equals(quantity)));
      boxes.addAll(withoutAsksStoodIn(own));
    }
    boxes.sort(Comparator.comparingDouble(Box::timeS));
  }

  /** Of a test that is over. The settings are those in force, with the protocol's. */
  public static HandSheet of(Trial trial, Settings settings) {
    return at(trial, plan(settings), 0);
  }

  /** Of a test that may still run. It then has boxes for what the present stage will ask. */
  public static HandSheet at(Trial trial, HandPlan plan, double nowS) {
    return new HandSheet(trial, plan, nowS);
  }

  public static HandPlan plan(Settings settings) {
    return HandPlan.parse(settings.text(PLAN));
  }

  static List<HandValue> entries(Trial trial) {
    return Stream.concat(
            FileValues.of(trial.recording()).stream(),
            trial.recording().events().stream().flatMap(event -> HandValue.of(event).stream()))
        .sorted(Comparator.comparingInt(HandValue::number))
        .toList();
  }

  public TestTimes times() {
    return course;
  }

  /** All that the plan asks of a whole test, whether or not this one got there. */
  public List<HandPlan.Wanted> wanted() {
    return wanted;
  }

  /** All that can be typed. */
  public List<HandQuantity> quantities() {
    return List.copyOf(quantities.values());
  }

  /** Those that the plan mentions, or that were typed. */
  public List<HandQuantity> inUse() {
    return quantities().stream()
        .filter(quantity -> plan.mentioned().contains(quantity) || !boxes(quantity).isEmpty())
        .toList();
  }

  /** In order of time. */
  public List<Box> boxes() {
    return List.copyOf(boxes);
  }

  public List<Box> boxes(HandQuantity quantity) {
    return boxes.stream().filter(box -> box.quantity().equals(quantity)).toList();
  }

  public int nextNumber() {
    return entries.isEmpty() ? 1 : entries.get(entries.size() - 1).number() + 1;
  }

  /** The box for a quantity at a moment; an empty one if the sheet has none there. */
  public Box box(HandQuantity quantity, double timeS, Optional<Occasion> occasion) {
    return boxes(quantity).stream()
        .filter(box -> box.isAt(timeS))
        .findFirst()
        .orElse(
            new Box(
                quantity, timeS, occasion.filter(any -> course.hasProtocol()), false, List.of()));
  }

  /** A row for each moment with a value, given or missing. */
  public List<Row> rows() {
    List<List<Box>> moments = new ArrayList<>();
    for (Box box : boxes) {
      if (box.isMissing() || box.value().isPresent()) {
        if (moments.isEmpty() || !moments.get(moments.size() - 1).get(0).isAt(box.timeS())) {
          moments.add(new ArrayList<>());
        }
        moments.get(moments.size() - 1).add(box);
      }
    }
    return moments.stream().map(this::row).toList();
  }

  /** The same, and an empty row for the end of each other stage, unless there are very many. */
  public List<Row> rowsWithEveryStage() {
    List<Row> rows = rows();
    Stream<Row> ends =
        course.stages().stream()
            .filter(stage -> course.stages().size() <= MAX_EMPTY_ROWS)
            .filter(
                stage ->
                    rows.stream().noneMatch(row -> row.boxes().get(0).isAt(stage.span().toS())))
            .map(
                stage ->
                    new Row(
                        stage.title(),
                        stage.span().toS(),
                        Optional.of(Occasion.endOfStage(stage.number())),
                        List.of()));
    return Stream.concat(rows.stream(), ends)
        .sorted(Comparator.comparingDouble(Row::timeS))
        .toList();
  }

  /** What a box is for: "for stage 3 (9:00)". It is empty for the one reason for stopping. */
  public String phrase(Box box) {
    return box.quantity().equals(HandQuantity.REASON)
        ? ""
        : course.moment(box.timeS(), box.occasion()).phrase();
  }

  /** The load that led up to a moment, or to the pause that it lies in; none outside the test. */
  public Load loadAt(double timeS) {
    double workedS =
        course.run().spoiled().stream()
            .filter(
                stretch ->
                    stretch.cause() == Event.Kind.PAUSE
                        && stretch.span().contains(timeS - LOAD_BEFORE_S))
            .mapToDouble(pause -> pause.span().fromS())
            .reduce(timeS, Math::min);
    // A file's ramp is no step, and so no stage, but it has a load.
    boolean betweenSteps = !course.hasProtocol() && timeS > 0 && timeS <= course.endS();
    return course
        .stageAt(timeS)
        .map(stage -> course.run().loadAt(Math.max(stage.span().fromS(), workedS - LOAD_BEFORE_S)))
        .orElseGet(() -> betweenSteps ? course.run().loadAt(timeS - LOAD_BEFORE_S) : Load.NONE);
  }

  private Row row(List<Box> moment) {
    double timeS = moment.get(0).timeS();
    Optional<Occasion> occasion =
        course
            .stageEndingAt(timeS)
            .map(stage -> Occasion.endOfStage(stage.number()))
            .or(() -> moment.stream().flatMap(box -> box.occasion().stream()).findFirst());
    return new Row(course.moment(timeS, occasion).name(), timeS, occasion, List.copyOf(moment));
  }

  private Stream<Box> asked() {
    return wanted.stream()
        .filter(ask -> !course.isPassedOver(ask.occasion()))
        .flatMap(
            ask ->
                course.timeOf(ask.occasion()).stream()
                    .map(
                        timeS ->
                            new Box(
                                inForce(ask.quantity()),
                                timeS,
                                Optional.of(ask.occasion()),
                                true,
                                List.of())));
  }

  /** Values that were typed ahead for an occasion that never came stay at the first one's time. */
  private Stream<Box> typed() {
    Map<HandPlan.Wanted, Double> firstTypedS = new HashMap<>();
    List<Box> typed = new ArrayList<>();
    for (HandValue entry : entries) {
      HandQuantity quantity = inForce(entry.quantity());
      Optional<Double> dueS =
          entry.occasion().filter(any -> course.hasProtocol()).flatMap(course::timeOf);
      double typedS =
          entry
              .occasion()
              .map(
                  place ->
                      firstTypedS.computeIfAbsent(
                          new HandPlan.Wanted(quantity, place), key -> entry.timeS()))
              .orElse(entry.timeS());
      typed.add(
          new Box(
              quantity,
              dueS.orElse(typedS),
              entry.occasion().filter(any -> dueS.isPresent()),
              false,
              List.of(entry)));
    }
    return typed.stream();
  }

  private HandQuantity inForce(HandQuantity quantity) {
    return quantities.getOrDefault(quantity.name(), quantity);
  }

  /** One box for each moment. A test has one reason for stopping, whenever it was typed. */
  private static List<Box> joined(Stream<Box> ofOneQuantity) {
    List<Box> joined = new ArrayList<>();
    for (Box box : ofOneQuantity.sorted(Comparator.comparingDouble(Box::timeS)).toList()) {
      int last = joined.size() - 1;
      if (last >= 0
          && (joined.get(last).isAt(box.timeS()) || box.quantity().equals(HandQuantity.REASON))) {
        joined.set(last, joined.get(last).joined(box));
      } else {
        joined.add(box);
      }
    }
    return joined;
  }

  /** Each value that was not asked for stands in for the nearest ask, if that is still empty. */
  private static List<Box> withoutAsksStoodIn(List<Box> ofOneQuantity) {
    List<Box> kept = new ArrayList<>(ofOneQuantity);
    for (Box box : ofOneQuantity) {
      if (!box.asked() && box.value().isPresent()) {
        ofOneQuantity.stream()
            .filter(
                other -> other.asked() && Math.abs(other.timeS() - box.timeS()) <= NEAR_ENOUGH_S)
            .min(Comparator.comparingDouble(ask -> Math.abs(ask.timeS() - box.timeS())))
            .filter(ask -> ask.entries().isEmpty())
            .ifPresent(kept::remove);
      }
    }
    return kept;
  }
}
