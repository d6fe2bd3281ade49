package org.tauline.analysis.internal.hand;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tauline.analysis.AsRun;
import org.tauline.analysis.Stint;
import org.tauline.analysis.Trial;
import org.tauline.protocol.PlacedStage;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Timeline;
import org.tauline.protocol.internal.hand.Occasion;
import org.tauline.signal.Event;
import org.tauline.signal.Span;
import org.tauline.text.Numbers;

/**
 * When a protocol's occasions came on the session's clock, after pauses, skips and an early end. In
 * a running test it also foresees those of the present stage.
 */
public final class TestTimes {
  /** Times closer than this are one moment: they are typed and shown in whole seconds. */
  static final double SAME_S = 0.75;

  /** A stage that was skipped sooner than this was not done. */
  private static final double MIN_STAGE_S = 10;

  /** A stage of the protocol, or without one a step of the file's load. Numbers count from 1. */
  public record Stage(int number, String name, Span span, boolean constant) {
    public String title() {
      return number + ": " + name;
    }
  }

  /**
   * A moment in words.
   *
   * @param name for a table's row: "3: work" for a stage's end, or "2: ramp at 6:00"
   * @param phrase to follow a value, with the session's time: "for stage 3 (9:00)"
   */
  public record Moment(String name, String phrase) {}

  private final AsRun run;
  private final List<AsRun.RunStage> began;
  private final Optional<Timeline> timeline;
  private final boolean running;
  private final List<Stage> stages;

  /** {@code nowS} matters only while the test runs. */
  TestTimes(Trial trial, double nowS) {
    run = AsRun.at(trial, nowS);
    began = run.stages();
    timeline = trial.protocol().map(Protocol::timeline);
    running = trial.live() && trial.recording().events(Event.Kind.STOP).isEmpty();
    stages = timeline.isPresent() ? began.stream().map(this::placed).toList() : steps(trial);
  }

  private Stage placed(AsRun.RunStage stage) {
    PlacedStage planned = stage.planned();
    double toS = isUnderWay(stage) ? sessionS(stage, planned.endS()) : stage.span().toS();
    return new Stage(
        planned.index() + 1,
        planned.name(),
        new Span(stage.span().fromS(), toS),
        planned.isConstant());
  }

  private List<Stage> steps(Trial trial) {
    List<Stint> steps = Stint.of(trial, run.endS());
    return IntStream.range(0, steps.size())
        .mapToObj(i -> new Stage(i + 1, steps.get(i).name(), steps.get(i).span(), true))
        .toList();
  }

  /** Those that began. */
  public List<Stage> stages() {
    return stages;
  }

  /** Where the test ended, or has got to. */
  public double endS() {
    return run.endS();
  }

  public boolean hasProtocol() {
    return timeline.isPresent();
  }

  AsRun run() {
    return run;
  }

  /** Empty if the test did not get there, or it cannot be foreseen yet. */
  public Optional<Double> timeOf(Occasion occasion) {
    int number = occasion.number();
    return switch (occasion.kind()) {
      case STAGE_END ->
          stages.stream()
              .filter(stage -> stage.number() == number)
              .findFirst()
              .map(stage -> stage.span().toS());
      case PROTOCOL_TIME -> ofProtocolTime(number);
      case AFTER_EFFORT -> recoveryS().or(this::stopS).map(fromS -> fromS + number);
      case AFTER_TEST -> stopS().map(fromS -> fromS + number);
    };
  }

  /** Whether it is the end of a stage that was left at once, for which nothing is asked. */
  boolean isPassedOver(Occasion occasion) {
    return occasion.kind() == Occasion.Kind.STAGE_END
        && began.stream()
            .filter(stage -> stage.planned().index() + 1 == occasion.number())
            .anyMatch(
                stage ->
                    !isUnderWay(stage) && !stage.whole() && stage.span().durationS() < MIN_STAGE_S);
  }

  /** A moment on the border of two stages belongs to the one that ends there. */
  Optional<Stage> stageAt(double timeS) {
    return stages.stream()
        .filter(stage -> timeS > stage.span().fromS() && timeS < stage.span().toS() + SAME_S)
        .findFirst();
  }

  Optional<Stage> stageEndingAt(double timeS) {
    return stageAt(timeS).filter(stage -> timeS > stage.span().toS() - SAME_S);
  }

  /** An occasion has the same name in every session, whatever the pauses. */
  Moment moment(double timeS, Optional<Occasion> occasion) {
    Optional<Stage> stage = stageAt(timeS);
    Occasion.Kind kind = occasion.map(Occasion::kind).orElse(Occasion.Kind.PROTOCOL_TIME);
    int number = occasion.map(Occasion::number).orElse(0);
    String clock = " (" + clock(timeS) + ")";
    if (kind == Occasion.Kind.AFTER_EFFORT && number > 0) {
      String name = clock(number) + " after the effort";
      return new Moment(name, name + clock);
    }
    if (stageEndingAt(timeS).isPresent()) {
      Stage ending = stage.orElseThrow();
      return new Moment(ending.title(), "for stage " + ending.number() + clock);
    }
    if (!running && timeS >= endS() + SAME_S) {
      String name = clock(timeS - endS()) + " after the test";
      return new Moment(name, name + clock);
    }
    boolean planned = occasion.isPresent() && kind == Occasion.Kind.PROTOCOL_TIME;
    String at = "at " + clock(planned ? number : timeS);
    return new Moment(
        stage.map(found -> found.title() + " " + at).orElse(at), "at " + clock(timeS));
  }

  /** In whole seconds, as the log shows it, but not a second early because of rounding. */
  public static String clock(double timeS) {
    return Numbers.clock(timeS + Math.copySign(0.01, timeS));
  }

  private Optional<Double> ofProtocolTime(int protocolS) {
    for (AsRun.RunStage stage : began) {
      if (protocolS >= stage.planned().startS() && protocolS <= stage.planned().endS()) {
        double timeS = sessionS(stage, protocolS);
        if (isUnderWay(stage)) {
          return Optional.of(timeS);
        }
        return stage.whole() || timeS <= stage.span().toS()
            ? Optional.of(Math.min(timeS, stage.span().toS()))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Each pause before a place in a stage puts it off. */
  private double sessionS(AsRun.RunStage stage, int protocolS) {
    double timeS = stage.span().fromS() + protocolS - stage.planned().startS();
    for (AsRun.Spoiled stretch : run.spoiled()) {
      Span span = stretch.span();
      if (stretch.cause() == Event.Kind.PAUSE
          && span.overlaps(stage.span())
          && span.fromS() < timeS) {
        timeS += span.sharedWith(stage.span()).durationS();
      }
    }
    return timeS;
  }

  private boolean isUnderWay(AsRun.RunStage stage) {
    return running && stage.equals(began.get(began.size() - 1));
  }

  private Optional<Double> recoveryS() {
    return timeline
        .flatMap(Timeline::recovery)
        .flatMap(
            recovery ->
                stages.stream().filter(stage -> stage.number() > recovery.index()).findFirst())
        .map(stage -> stage.span().fromS());
  }

  private Optional<Double> stopS() {
    return running ? Optional.empty() : Optional.of(endS());
  }
}
