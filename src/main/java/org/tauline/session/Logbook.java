package org.tauline.session;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.tauline.clock.Clock;
import org.tauline.device.Notices;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.internal.Delay;
import org.tauline.text.Numbers;

/**
 * A session's recorder, its alarms and its open instructions. Drivers reach it through {@link
 * #noticesFor}.
 */
public final class Logbook {
  /** How much of a fast stream's end is at hand for {@link #since}. */
  public static final double FAST_KEPT_S = 5;

  private record Instruction(String text, AtomicBoolean confirmed) {}

  private final Clock clock;
  private final Recorder recorder;
  private final Lateness lateness;
  private final Map<String, Status.Alarm> alarms = new LinkedHashMap<>();
  private final Map<String, Instruction> instructions = new LinkedHashMap<>();

  private volatile double beltStartS = Double.NaN;
  private volatile BooleanSupplier machineMayMove = () -> false;

  public Logbook(Clock clock) {
    this.clock = clock;
    recorder = new Recorder(clock);
    lateness = new Lateness(clock, this);
  }

  public Notices noticesFor(String source) {
    return new Notices() {
      @Override
      public void note(String text) {
        recorder.event(Event.Kind.DEVICE, source, text);
      }

      @Override
      public void alarm(String text) {
        raise(source, text);
      }

      @Override
      public void clearAlarm() {
        clear(source);
      }

      @Override
      public BooleanSupplier ask(String instruction) {
        return instruct(source, instruction);
      }

      @Override
      public boolean mayOpenWindow() {
        return !machineMayMove.getAsBoolean();
      }
    };
  }

  /** The slow streams and all events so far, on the session clock. */
  public Recording snapshot() {
    return recorder.snapshot();
  }

  /** Every stream that is being recorded, fast ones included. */
  public List<StreamInfo> streams() {
    return recorder.tracks().stream().map(Track::info).toList();
  }

  /** The samples of one of the {@link #streams} that arrived at or after a session time. */
  public DataStream since(StreamInfo stream, double sessionS) {
    return recorder.tracks().stream()
        .filter(track -> track.info().name().equals(stream.name()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No stream is named " + stream.name()))
        .since(sessionS);
  }

  /** The events after the first {@code index}, in the order that they were logged. */
  public List<Event> eventsFrom(int index) {
    return recorder.eventsFrom(index);
  }

  /** Adds a stream that is computed during the session; the result takes blocks in session time. */
  public Consumer<SampleBlock> addDerivedStream(StreamInfo info) {
    Track track = recorder.addStream(info, 0);
    return block ->
        recorder.samples(
            track,
            new SampleBlock(
                0,
                Arrays.stream(block.arrivalS()).map(timeS -> timeS + recorder.zeroS()).toArray(),
                block.deviceS(),
                block.values(),
                block.texts()));
  }

  /** Session time zero on the clock; NaN before the start. */
  public double zeroS() {
    return recorder.zeroS();
  }

  /** The session's time, which runs on after the stop; NaN before the start. */
  public double nowS() {
    return clock.nowS() - recorder.zeroS();
  }

  /**
   * Logs events that bring their own session times. Returns false, and logs none, before the start
   * and once the journal has been closed.
   */
  public boolean add(List<Event> events) {
    return recorder.addWhileOpen(events);
  }

  /** Tells how long the window took to get to a task. A stop key would have waited as long. */
  public void noteWindowDelay(double seconds) {
    if (!clock.isVirtual()) {
      lateness.note(Delay.WINDOW, seconds);
    }
  }

  Lateness lateness() {
    return lateness;
  }

  void forbidWindowsWhile(BooleanSupplier machineMayMove) {
    this.machineMayMove = machineMayMove;
  }

  Recorder recorder() {
    return recorder;
  }

  /** Announces that a belt leaves rest at a time on the clock. NaN calls that off. */
  void countDown(String belt, double startS) {
    double nowS = clock.nowS();
    if (!Double.isNaN(startS)) {
      recorder.event(
          nowS,
          Event.Kind.CUE,
          belt,
          "The belt starts in " + Math.round(startS - nowS) + " s",
          Map.of(Event.COUNTDOWN_S, Numbers.fixed(startS - nowS, 3)));
    } else if (beltStartS > nowS) {
      recorder.event(Event.Kind.NOTE, belt, "The belt's start is called off");
    }
    beltStartS = startS;
  }

  /** NaN unless a countdown is running. */
  double beltStartsInS() {
    double inS = beltStartS - clock.nowS();
    return inS > 0 ? inS : Double.NaN;
  }

  void raise(String source, String text) {
    raise(new Status.Alarm(source, text, false));
  }

  /** Logs an alarm once, however often it is raised while it holds. */
  synchronized void raise(Status.Alarm alarm) {
    if (alarms.put(alarm.source(), alarm) == null) {
      recorder.event(Event.Kind.ALARM, alarm.source(), alarm.text());
    }
  }

  void clear(String source) {
    clear(source, Map.of());
  }

  synchronized void clear(String source, Map<String, String> data) {
    Status.Alarm ended = alarms.remove(source);
    if (ended != null) {
      recorder.event(
          clock.nowS(),
          Event.Kind.ALARM_END,
          source,
          ended.emergency() ? "The stop is now confirmed" : "Over: " + ended.text(),
          data);
    }
  }

  void raiseWhile(boolean holds, String source, String text) {
    if (holds) {
      raise(source, text);
    } else {
      clear(source);
    }
  }

  synchronized List<Status.Alarm> alarms() {
    return List.copyOf(alarms.values());
  }

  synchronized List<String> instructions() {
    return instructions.values().stream().map(Instruction::text).toList();
  }

  synchronized void confirmInstructions() {
    instructions.forEach(
        (source, instruction) -> {
          instruction.confirmed().set(true);
          recorder.event(Event.Kind.DEVICE, source, "Confirmed: " + instruction.text());
        });
    instructions.clear();
  }

  private synchronized BooleanSupplier instruct(String source, String text) {
    Instruction instruction = new Instruction(text, new AtomicBoolean());
    instructions.put(source, instruction);
    recorder.event(Event.Kind.CUE, source, text);
    return instruction.confirmed()::get;
  }
}
