package org.tauline.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tauline.protocol.PlacedStage;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Segment;
import org.tauline.protocol.Timeline;
import org.tauline.protocol.internal.hand.HandColumns;
import org.tauline.signal.Control;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Load;
import org.tauline.signal.Recording;
import org.tauline.signal.Series;
import org.tauline.signal.Span;
import org.tauline.signal.StreamInfo;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/**
 * A test as it really ran. A session's events and commanded load say so. A file has neither, so its
 * own load column says so, and its protocol is taken as run only where no column contradicts it.
 */
public final class AsRun {
  /** Breaths end a little before their test does. */
  private static final double LAST_BREATH_S = 15;

  private static final double CLOCK_SLACK_S = 2;
  private static final String LOAD_ALARM = "load";

  /**
   * A stage on the session's clock.
   *
   * @param span includes any pause, and ends where the stage or the data did
   * @param whole it ran for its planned time
   */
  public record RunStage(PlacedStage planned, Span span, boolean whole) {}

  /**
   * A stretch in which the load or a stream was not as planned.
   *
   * @param cause PAUSE, OVERRIDE, ALARM (the device did not follow the load) or GAP
   * @param source for a gap, the stream that is missing
   */
  public record Spoiled(Span span, Event.Kind cause, String source) {
    /** Whether the participant's true load is unknown here. */
    public boolean hidesLoad() {
      return cause == Event.Kind.PAUSE || cause == Event.Kind.ALARM;
    }

    /** For people: "a pause from 3:20 to 4:05". */
    public String describe() {
      String what =
          switch (cause) {
            case PAUSE -> "a pause";
            case OVERRIDE -> "a load set by hand";
            case GAP -> "a gap in " + source;
            default -> "a load that the device did not follow";
          };
      return what + " from " + Numbers.clock(span.fromS()) + " to " + Numbers.clock(span.toS());
    }

    /** The warning "{@code subject} has a pause from 3:20 to 4:05{@code consequence}". */
    public Problem problem(String code, String subject, String consequence) {
      return Problem.of(code, subject + " has " + describe() + consequence)
          .with("cause", Keys.of(cause))
          .with("from_s", span.fromS())
          .with("to_s", span.toS());
    }
  }

  private final Recording recording;
  private final Optional<Timeline> timeline;
  private final FileLoad fileLoad;
  private final List<Spoiled> spoiled = new ArrayList<>();
  private final List<RunStage> stages = new ArrayList<>();
  private final double endS;

  private AsRun(Trial trial, double nowS) {
    recording = trial.recording();
    timeline = trial.protocol().map(Protocol::timeline);
    fileLoad = FileLoad.of(trial);
    List<Event> starts =
        recording.events(Event.Kind.STAGE).stream()
            .filter(event -> !Double.isNaN(protocolS(event)))
            .toList();
    OptionalDouble stopS =
        recording.events(Event.Kind.STOP).stream().mapToDouble(Event::timeS).min();
    double lastS = stopS.orElseGet(() -> Math.max(nowS, latestS(recording)));
    endS =
        starts.isEmpty() && timeline.isPresent() && !fileLoad.contradicts()
            ? Math.min(lastS, fileLoad.lateS() + timeline.get().durationS())
            : lastS;
    findSpoiled(Event.Kind.PAUSE, Event.Kind.RESUME);
    findSpoiled(Event.Kind.OVERRIDE, Event.Kind.OVERRIDE_END);
    findSpoiled(Event.Kind.ALARM, Event.Kind.ALARM_END);
    findSpoiled(Event.Kind.GAP, Event.Kind.GAP_END);
    fileLoad.departures().forEach(span -> spoiled.add(new Spoiled(span, Event.Kind.ALARM, "")));
    spoiled.sort(Comparator.comparingDouble(stretch -> stretch.span().fromS()));
    double finishedSlackS = stopS.isPresent() ? CLOCK_SLACK_S : LAST_BREATH_S;
    timeline.ifPresent(plan -> placeStages(plan, starts, trial.live() ? 0 : finishedSlackS));
  }

  public static AsRun of(Trial trial) {
    return new AsRun(trial, 0);
  }

  /** A running test, whose clock may be ahead of its last sample. */
  public static AsRun at(Trial trial, double nowS) {
    return new AsRun(trial, nowS);
  }

  /** Where the test ended, or has got to. */
  public double endS() {
    return endS;
  }

  /** The stages that began, in order; none without a protocol. */
  public List<RunStage> stages() {
    return List.copyOf(stages);
  }

  public Optional<RunStage> stageAt(double timeS) {
    return stages.stream()
        .filter(stage -> stage.span().fromS() <= timeS)
        .reduce((earlier, later) -> later);
  }

  /** Every departure from the plan, in order. */
  public List<Spoiled> spoiled() {
    return List.copyOf(spoiled);
  }

  /** The departures that touch a span: those of the load, and gaps in one stream. */
  public List<Spoiled> spoiled(Span span, String stream) {
    return spoiled.stream()
        .filter(stretch -> stretch.span().overlaps(span))
        .filter(stretch -> stretch.cause() != Event.Kind.GAP || stretch.source().equals(stream))
        .toList();
  }

  /**
   * The participant's load: each value holds until the next, and is zero off the belt. Empty if the
   * control is not in the protocol or, without one that holds, has no usable column.
   */
  public Optional<Series> load(Control control) {
    Optional<Series> commanded =
        recording.stream(StreamInfo.COMMANDED)
            .flatMap(stream -> stream.series(control.channel().name()));
    if (timeline.isEmpty() || fileLoad.contradicts()) {
      return commanded.or(() -> FileLoad.column(recording, control));
    }
    if (!timeline.get().controls().contains(control)) {
      return Optional.empty();
    }
    return Optional.of(
        offBeltAsZero(
            commanded.orElseGet(
                () -> fileLoad.corrected(control, followed(timeline.get(), control)))));
  }

  FileLoad fileLoad() {
    return fileLoad;
  }

  /** The {@link #load} of each control that has one. */
  public Map<Control, Series> loads() {
    Map<Control, Series> loads = new EnumMap<>(Control.class);
    for (Control control : Control.values()) {
      load(control).ifPresent(series -> loads.put(control, series));
    }
    return loads;
  }

  /** Every control's load at one moment. Keep {@link #load} instead to ask often. */
  public Load loadAt(double timeS) {
    Map<Control, Double> values = new EnumMap<>(Control.class);
    loads().forEach((control, series) -> values.put(control, series.held(timeS)));
    return new Load(values);
  }

  /** The planned load, moved to where each stage really began. */
  private Series followed(Timeline plan, Control control) {
    NavigableMap<Double, Double> load =
        new TreeMap<>(Map.of(Math.min(0.0, fileLoad.lateS()), plan.loadAt(0).get(control)));
    Map<Integer, RunStage> byIndex =
        stages.stream().collect(Collectors.toMap(stage -> stage.planned().index(), stage -> stage));
    for (Segment segment : plan.segments()) {
      RunStage stage = byIndex.get(segment.stageIndex());
      for (int s = 0; stage != null && s < (segment.isRamp() ? segment.durationS() : 1); s++) {
        double timeS = stage.span().fromS() + segment.startS() + s - stage.planned().startS();
        if (timeS < stage.span().toS()) {
          load.put(timeS, segment.loadAt(segment.startS() + s + 0.5).get(control));
        }
      }
    }
    return series(load);
  }

  private Series offBeltAsZero(Series load) {
    if (stages.stream().noneMatch(stage -> stage.planned().offBelt())) {
      return load;
    }
    NavigableMap<Double, Double> own = new TreeMap<>();
    for (RunStage stage : stages) {
      Span span = stage.span();
      boolean off = stage.planned().offBelt();
      own.put(span.fromS(), off ? 0 : load.held(span.fromS()));
      Series inside = off ? Series.EMPTY : load.between(span);
      IntStream.range(0, inside.size()).forEach(i -> own.put(inside.timeS(i), inside.value(i)));
    }
    return series(own);
  }

  private static Series series(NavigableMap<Double, Double> points) {
    return Series.of(
        points.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        points.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private void placeStages(Timeline plan, List<Event> starts, double lastSlackS) {
    NavigableMap<Integer, Double> startsS = new TreeMap<>();
    if (starts.isEmpty()) {
      plan.stages()
          .forEach(stage -> startsS.put(stage.index(), (double) fileLoad.lateS() + stage.startS()));
    }
    starts.forEach(
        event -> startsS.putIfAbsent(plan.stageAt(protocolS(event)).index(), event.timeS()));
    startsS.values().removeIf(startS -> startS > endS || (startS == endS && lastSlackS > 0));
    for (Map.Entry<Integer, Double> start : startsS.entrySet()) {
      Map.Entry<Integer, Double> next = startsS.higherEntry(start.getKey());
      double fromS = start.getValue();
      Span span = new Span(fromS, next == null ? endS : Math.max(fromS, next.getValue()));
      PlacedStage planned = plan.stages().get(start.getKey());
      double neededS = planned.durationS() - (next == null ? lastSlackS : CLOCK_SLACK_S);
      stages.add(new RunStage(planned, span, span.durationS() - pausedS(span) >= neededS));
    }
  }

  /** How long the protocol's clock stood still within a span. */
  public double pausedS(Span span) {
    return spoiled.stream()
        .filter(stretch -> stretch.cause() == Event.Kind.PAUSE && stretch.span().overlaps(span))
        .mapToDouble(pause -> span.sharedWith(pause.span()).durationS())
        .sum();
  }

  private void findSpoiled(Event.Kind opens, Event.Kind closes) {
    Map<String, Double> openSinceS = new TreeMap<>();
    for (Event event : recording.events()) {
      if (opens == Event.Kind.ALARM && !event.source().equals(LOAD_ALARM)) {
        continue;
      }
      String source = opens == Event.Kind.GAP ? event.source() : "";
      if (event.kind() == opens && event.timeS() < endS) {
        openSinceS.putIfAbsent(source, event.timeS());
      } else if (event.kind() == closes && openSinceS.containsKey(source)) {
        spoiled.add(new Spoiled(new Span(openSinceS.remove(source), event.timeS()), opens, source));
      }
    }
    openSinceS.forEach(
        (source, fromS) -> spoiled.add(new Spoiled(new Span(fromS, endS), opens, source)));
  }

  private static double protocolS(Event event) {
    String text = event.data().getOrDefault(Event.PROTOCOL_S, "");
    return text.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(text) : Double.NaN;
  }

  private static double latestS(Recording recording) {
    // A lactate sample may be taken long after the test.
    double latestS =
        recording.events().stream()
            .filter(event -> event.kind() != Event.Kind.BY_HAND)
            .mapToDouble(Event::timeS)
            .max()
            .orElse(0);
    List<DataStream> signals =
        recording.streams().stream().filter(stream -> !HandColumns.isSheet(stream)).toList();
    for (DataStream stream : signals.isEmpty() ? recording.streams() : signals) {
      for (double timeS : stream.sessionTimesS()) {
        latestS = timeS > latestS ? timeS : latestS;
      }
    }
    return latestS;
  }
}
