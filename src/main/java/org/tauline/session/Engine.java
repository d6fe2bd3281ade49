package org.tauline.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.tauline.clock.Clock;
import org.tauline.device.Actuator;
import org.tauline.device.link.internal.FaultTrace;
import org.tauline.protocol.PlacedStage;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Role;
import org.tauline.protocol.Timeline;
import org.tauline.protocol.internal.search.Variation;
import org.tauline.signal.Channel;
import org.tauline.signal.Control;
import org.tauline.signal.Event;
import org.tauline.signal.Limits;
import org.tauline.signal.Load;
import org.tauline.signal.Origin;
import org.tauline.signal.internal.Delay;
import org.tauline.text.BadInputException;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;

/**
 * Runs one protocol on one rig. Its thread checks the devices, waits for the start, watches the
 * stop rules, and on every path ends by stopping each actuator. Any thread may call its methods.
 */
public final class Engine {
  private static final double TICK_S = 0.1;

  private static final String ENGINE = Playhead.ENGINE;
  private static final Logger LOG = Logger.getLogger(Engine.class.getName());

  private enum Cause {
    COMPLETION,
    STOP,
    FAULT
  }

  /** Why the test ends; the first one given holds. */
  private record Ending(Cause cause, String reason, double clockS) {
    boolean completed() {
      return cause == Cause.COMPLETION;
    }
  }

  /** The go-ahead, and how long the sensors record on after a completed test. */
  private record Start(Journal journal, double tailS) {}

  private final Clock clock;
  private final Timeline timeline;
  private final List<RigDevice> devices;
  private final Logbook logbook;
  private final Recorder recorder;
  private final LimitCheck limits;
  private final StopWatcher watcher;
  private final RecordingAfterStop afterStop;
  private final DeviceWorkers workers;
  private final CompletableFuture<List<DeviceCheck>> checks = new CompletableFuture<>();
  private final CompletableFuture<Optional<Start>> start = new CompletableFuture<>();
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private final AtomicReference<@Nullable Ending> ending = new AtomicReference<>();
  private volatile State state = State.CHECKING;
  private volatile Heartbeat heartbeat;

  private volatile Consumer<DeviceCheck> onAnswer = answer -> {};
  private volatile @Nullable Thread thread;
  private volatile @Nullable CommandLog commands;
  private @Nullable Playhead playhead;

  /** Refuses a protocol that passes a limit, before any device is touched. */
  public Engine(
      Protocol protocol,
      List<RigDevice> devices,
      Limits participant,
      StopWatcher watcher,
      Logbook logbook,
      Clock clock) {
    this.clock = clock;
    this.timeline = protocol.timeline();
    this.devices = List.copyOf(devices);
    this.logbook = logbook;
    this.recorder = logbook.recorder();
    this.watcher = watcher;
    afterStop = new RecordingAfterStop(clock, recorder);
    heartbeat = Heartbeat.now(clock);
    limits = new LimitCheck(devices, participant);
    limits.require(protocol);
    workers = new DeviceWorkers(devices, timeline.controls(), new WorkerHost());
  }

  /**
   * Set before {@link #check} to hear each answer as it comes. The listener must return at once.
   */
  public void onAnswer(Consumer<DeviceCheck> listener) {
    onAnswer = listener;
  }

  /** Connects every device and waits for their answers. If one fails, the session is over. */
  public List<DeviceCheck> check() {
    synchronized (this) {
      if (thread == null) {
        thread = clock.start(ENGINE, this::run);
      }
    }
    return checks.join();
  }

  /** The technician's go-ahead, after a check that every device passed. */
  public void start(Journal journal, double tailS) {
    start.complete(Optional.of(new Start(journal, tailS)));
  }

  /** Stops every actuator from the calling thread, ahead of everything else. It never blocks. */
  public void stop(String reason) {
    end(Cause.STOP, reason);
  }

  /** Lets the sensors record on for this long after the test ends, however it does. */
  public void recordAfter(double seconds) {
    afterStop.want(seconds);
  }

  /** Ends the recording that follows the stop, or leaves it out. It does not stop a test. */
  public void finishRecording() {
    afterStop.finish();
  }

  public boolean isFinished() {
    return outcome.isDone();
  }

  /** Waits until the actuators are stopped and the journal holds everything. */
  public Outcome awaitOutcome() {
    return outcome.join();
  }

  /** Takes the load off and holds the protocol's clock. */
  public void pause() {
    steer(
        State.RUNNING,
        head -> {
          workers.give(DeviceWorker.Mode.HOLD);
          head.pause(clock.nowS());
          enter(State.PAUSED);
        });
  }

  public void resume() {
    steer(
        State.PAUSED,
        head -> {
          if (!workers.isSettled()) {
            throw new BadInputException("Wait until the machine has stopped, then resume");
          }
          head.resume(clock.nowS() + workers.leadS(timeline, head.protocolS(clock.nowS())));
          enter(State.RUNNING);
        });
  }

  /** Goes on to the next stage. */
  public void skip() {
    steer(
        State.RUNNING,
        head -> {
          PlacedStage stage = head.stage(clock.nowS());
          head.jump(
              stage.endS(),
              clock.nowS(),
              Playhead.TECHNICIAN,
              "Skipped the rest of " + stage.name());
        });
  }

  /** Ends the effort: goes to the recovery, or to the end of a protocol that has none. */
  public void recover() {
    steer(
        State.RUNNING, head -> head.recover(clock.nowS(), Playhead.TECHNICIAN, "Ended the effort"));
  }

  /**
   * Ends a stage whose goal is met, or with {@code wholeTest} goes to the cool-down or the end. Too
   * late a call does nothing.
   */
  public synchronized void goalReached(PlacedStage stage, boolean wholeTest, String text) {
    if (state == State.RUNNING
        && ending.get() == null
        && playhead != null
        && playhead.stage(clock.nowS()).index() == stage.index()) {
      int coolDownS =
          timeline.stages().stream()
              .filter(later -> later.index() > stage.index() && later.role() == Role.COOL_DOWN)
              .mapToInt(PlacedStage::startS)
              .findFirst()
              .orElse(timeline.durationS());
      int toS = wholeTest ? coolDownS : stage.endS();
      steer(State.RUNNING, head -> head.jump(toS, clock.nowS(), ENGINE, text));
    }
  }

  /** A search's change to the plan. It is held against the limits, and overrides still apply. */
  public void vary(Variation variation) {
    steer(runningOrPaused(), head -> head.vary(variation));
  }

  /**
   * Holds a control at a value to the end of the stage, and at no more than that until {@link
   * #release}. A big rise, or one above the protocol's highest value, becomes the status's question
   * and waits for {@link #answer}.
   */
  public void override(Control control, double value) {
    steer(runningOrPaused(), head -> head.override(control, value, clock.nowS()));
  }

  /** Confirms or drops the override that waits. */
  public void answer(boolean agreed) {
    steer(runningOrPaused(), head -> head.confirm(agreed, clock.nowS()));
  }

  public void release() {
    steer(runningOrPaused(), head -> head.release(clock.nowS()));
  }

  public void mark(String text) {
    recorder.event(Event.Kind.MARKER, Playhead.TECHNICIAN, text);
  }

  /** The technician has done what the manual devices asked. */
  public void confirmInstructions() {
    logbook.confirmInstructions();
  }

  public Status status() {
    Ending end = ending.get();
    double nowS = end == null ? clock.nowS() : end.clockS();
    double protocolS;
    Load target;
    Load overrides;
    String question;
    synchronized (this) {
      protocolS = playhead == null ? 0 : playhead.protocolS(nowS);
      target = playhead == null || end != null ? Load.NONE : playhead.load(nowS);
      overrides = playhead == null ? Load.NONE : playhead.plan().overrides().values();
      question = playhead == null || end != null ? "" : playhead.question();
    }
    int changeS = timeline.segmentAt(protocolS).endS();
    Map<Channel, Double> latest = new LinkedHashMap<>();
    recorder
        .latest()
        .forEach(
            (channel, values) -> latest.put(channel, values.values().iterator().next().value()));
    return new Status(
        state,
        sessionS(nowS),
        protocolS,
        timeline.stageAt(protocolS),
        target,
        overrides,
        changeS - protocolS,
        changeS < timeline.durationS() ? timeline.loadAt(changeS) : Load.NONE,
        latest,
        recorder.health(),
        logbook.alarms(),
        logbook.instructions(),
        end == null ? logbook.beltStartsInS() : Double.NaN,
        question,
        afterStop.elapsedS());
  }

  private void run() {
    try {
      List<DeviceCheck> results = workers.check(() -> ending.get() != null, onAnswer);
      results.stream()
          .filter(result -> !result.answered())
          .findFirst()
          .ifPresent(failed -> stop(failed.name() + ": " + failed.detail()));
      commands =
          new CommandLog(
              recorder,
              timeline.controls(),
              devices,
              results.stream().anyMatch(DeviceCheck::simulated)
                  ? Origin.SIMULATED
                  : Origin.MEASURED);
      if (ending.get() == null) {
        enter(State.READY);
      }
      checks.complete(results);
      // On a virtual clock this wait holds time still, so a seeded run repeats exactly.
      start.join().ifPresent(this::runTest);
    } catch (RuntimeException | Error e) {
      LOG.log(Level.SEVERE, "The engine failed", e);
      stop("Unexpected failure (" + e + ")");
    } finally {
      checks.complete(List.of());
      finish();
    }
  }

  private void runTest(Start go) {
    heartbeat = Heartbeat.now(clock);
    if (!workers.prepare(this::beat)) {
      stop("A device did not get ready");
    }
    double zeroS = clock.nowS() + Math.max(workers.leadS(timeline, 0), recorder.leadS());
    recorder.begin(zeroS, go.journal());
    Playhead head = new Playhead(timeline, zeroS, limits, recorder);
    synchronized (this) {
      playhead = head;
      beat();
      if (ending.get() == null) {
        enter(State.RUNNING);
        workers.give(new DeviceWorker.Follow(head.plan()));
      }
    }
    while (ending.get() == null) {
      logbook.lateness().parkUntil(clock, tick(head));
    }
  }

  /** One round of watching; returns when the next is due. */
  private synchronized double tick(Playhead head) {
    beat();
    double nowS = clock.nowS();
    if (ending.get() != null) {
      return nowS;
    }
    workers.supervise();
    Plan before = head.plan();
    head.advance(nowS);
    if (!head.plan().overrides().equals(before.overrides())) {
      workers.give(new DeviceWorker.Follow(head.plan()));
    }
    if (head.isOver(nowS)) {
      end(Cause.COMPLETION, "The protocol is complete");
    }
    recorder
        .failure()
        .ifPresent(
            why -> {
              logbook.raise("recording", "Recording failed: " + why);
              stop("Recording failed: " + why);
            });
    logbook.raiseWhile(
        recorder.isOverflowing(), "disk", "The disk is too slow: fast streams are losing samples");
    logbook.lateness().note(Delay.SAVING, recorder.unsavedForS());
    logbook.lateness().announce();
    watcher
        .look(logbook, nowS, head.activity(nowS), head.isRecovering(nowS))
        .ifPresent(verdict -> obey(verdict, head, nowS));
    double changeS = head.isPaused() ? Double.POSITIVE_INFINITY : head.plan().nextChangeS(nowS);
    return ending.get() != null ? nowS : Math.min(nowS + TICK_S, changeS);
  }

  /** The test ends before the new beat shows, so no actuator can take the standstill for over. */
  private void beat() {
    Heartbeat now = Heartbeat.now(clock);
    if (heartbeat.isOverdueAt(now) && devices.stream().anyMatch(RigDevice::isBelt)) {
      abort(
          "This computer stood still for "
              + Numbers.fixed(heartbeat.secondsUntil(now), 1)
              + " s (it froze or slept, or its clock was set), so the belt was not being watched");
    }
    heartbeat = now;
  }

  private void obey(StopWatcher.Verdict verdict, Playhead head, double nowS) {
    if (verdict.action() != StopWatcher.Action.RECOVER) {
      boolean complete = verdict.action() == StopWatcher.Action.COMPLETE;
      end(complete ? Cause.COMPLETION : Cause.STOP, verdict.reason());
    } else if (timeline.recovery().isEmpty()) {
      end(Cause.COMPLETION, verdict.reason());
    } else if (!head.isPaused() && ending.get() == null) {
      steer(State.RUNNING, running -> running.recover(nowS, ENGINE, verdict.reason()));
    }
  }

  private void abort(String reason) {
    boolean first = ending.get() == null;
    end(Cause.FAULT, reason);
    if (first) {
      logbook.raise("test stopped", reason);
    }
  }

  private void end(Cause cause, String reason) {
    ending.compareAndSet(null, new Ending(cause, reason, clock.nowS()));
    workers.give(DeviceWorker.Mode.STOP);
    start.complete(Optional.empty());
    Thread engine = thread;
    if (engine != null) {
      clock.unpark(engine);
    }
  }

  private void finish() {
    end(Cause.STOP, "Stopped");
    Ending end = Objects.requireNonNull(ending.get());
    List<String> unconfirmed =
        devices.stream()
            .filter(device -> device.device() instanceof Actuator)
            .map(RigDevice::name)
            .toList();
    try {
      recorder.event(end.clockS(), Event.Kind.STOP, ENGINE, end.reason(), Map.of());
      enter(State.STOPPING);
      unconfirmed = workers.awaitStopped();
      logbook.lateness().end();
      if (end.cause() == Cause.FAULT || !unconfirmed.isEmpty()) {
        // Kept only now, so that it holds the stop as well as the fault.
        devices.forEach(device -> FaultTrace.keep(device.name(), device.context(), end.reason()));
      }
      start.join().ifPresent(go -> afterStop.await(end.clockS(), end.completed() ? go.tailS() : 0));
      workers.close();
      enter(State.FINISHED);
      recorder.close();
    } finally {
      Optional<String> lost = recorder.failure().filter(why -> end.completed());
      outcome.complete(
          new Outcome(
              end.completed() && lost.isEmpty(),
              lost.map(why -> "Recording failed: " + why).orElse(end.reason()),
              Math.max(0, sessionS(end.clockS())),
              unconfirmed));
    }
  }

  private synchronized void steer(State needed, Consumer<Playhead> change) {
    if (state != needed || playhead == null || ending.get() != null) {
      throw new BadInputException(
          "That needs a " + Keys.of(needed) + " test, but it is " + Keys.of(state));
    }
    change.accept(playhead);
    if (state == State.RUNNING) {
      workers.give(new DeviceWorker.Follow(playhead.plan()));
    }
    clock.unpark(Objects.requireNonNull(thread));
  }

  private State runningOrPaused() {
    return state == State.PAUSED ? State.PAUSED : State.RUNNING;
  }

  private synchronized void enter(State next) {
    if (!state.leadsTo(next)) {
      throw new IllegalStateException(state + " cannot lead to " + next);
    }
    state = next;
    recorder.event(Event.Kind.STATE, ENGINE, Keys.of(next));
  }

  private double sessionS(double clockS) {
    return Double.isNaN(recorder.zeroS()) ? 0 : clockS - recorder.zeroS();
  }

  private final class WorkerHost implements DeviceWorker.Host {
    @Override
    public Clock clock() {
      return clock;
    }

    @Override
    public Logbook logbook() {
      return logbook;
    }

    @Override
    public CommandLog commands() {
      return Objects.requireNonNull(commands);
    }

    @Override
    public Heartbeat heartbeat() {
      return heartbeat;
    }

    @Override
    public Set<Control> controls() {
      return timeline.controls();
    }

    @Override
    public double maxAccelerationMS2() {
      return limits.maxAccelerationMS2();
    }

    @Override
    public void abort(String reason) {
      Engine.this.abort(reason);
    }
  }
}
