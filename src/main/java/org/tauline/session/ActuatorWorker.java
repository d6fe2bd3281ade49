package org.tauline.session;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import org.jspecify.annotations.Nullable;
import org.tauline.calibration.generate.Order;
import org.tauline.device.Actuator;
import org.tauline.device.DeviceFault;
import org.tauline.device.link.CancelledException;
import org.tauline.device.link.LinkLostException;
import org.tauline.device.link.Wire;
import org.tauline.signal.Control;
import org.tauline.signal.Event;
import org.tauline.signal.Load;
import org.tauline.signal.SampleBlock;
import org.tauline.text.FailureException;

/**
 * Keeps one actuator on the plan: changes on time, polls between them, and a stop before all else.
 */
final class ActuatorWorker extends DeviceWorker {

  private static final double ENGINE_WAKES_S = 0.1;
  private static final double DRIVER_STUCK_S = 5;
  private static final double IDLE_LOOK_S = 0.5;
  private static final double RETRY_S = 0.03;
  private static final int PREPARE_TRIES = 3;

  private final Actuator actuator;
  private final Wire wire;
  private final LoadAgreement agreement;
  private final @Nullable GuardedBelt belt;
  private volatile @Nullable Order settledOn;
  private volatile boolean mayBeMoving;
  private volatile @Nullable StopProcedure stopping;
  private volatile double inDriverSinceS = Double.NaN;
  private boolean everApplied;
  private boolean stopFailed;
  private Load sent = Load.NONE;
  private double nextPollS;
  private double pollFailingSinceS = Double.NaN;
  private double applyFailingSinceS = Double.NaN;

  ActuatorWorker(RigDevice device, Actuator actuator, Host host) {
    super(device, host);
    this.actuator = actuator;
    wire = device.context().wire();
    agreement = new LoadAgreement(device.name(), actuator.reported(), host);
    belt =
        device.isBelt() && host.controls().contains(Control.SPEED)
            ? new GuardedBelt(device, actuator, host.maxAccelerationMS2(), host.logbook())
            : null;
    if (device.isBelt()) {
      // A start takes several messages, and the computer may stand still between two of them.
      wire.checkBeforeSending(this::requireEngineAlive);
    }
  }

  @Override
  void connected() {
    if (!clock.isVirtual() && !device.context().address().isSimulated()) {
      ThreadPriority.raise();
    }
  }

  @Override
  boolean isUrgent(Order newOrder) {
    return newOrder == Mode.STOP || newOrder == Mode.HOLD;
  }

  @Override
  boolean isSettled() {
    return order().equals(settledOn) || hasEnded();
  }

  @Override
  boolean mayBeMoving() {
    return mayBeMoving;
  }

  @Override
  void supervise() {
    double nowS = clock.nowS();
    if (isUrgent(order()) && mayBeMoving) {
      StopProcedure procedure = stopping;
      double lastSlowingS =
          Math.max(
              orderedS(), procedure == null ? Double.NEGATIVE_INFINITY : procedure.lastSlowingS());
      // The margin leaves a slow reply time to arrive.
      if (nowS - lastSlowingS > 1.5 * StopProcedure.WARN_S && !isSettled()) {
        StopProcedure.soundEmergency(host.logbook(), device.name());
      }
    }
    if (nowS - inDriverSinceS > DRIVER_STUCK_S && order() != Mode.STOP) {
      host.abort(device.name() + " was lost: its port is blocked");
    }
  }

  @Override
  void work(List<Track> tracks) {
    for (Order order = takeOrder(); order != Mode.CLOSE; order = takeOrder()) {
      try {
        carryOut(order, tracks.get(0));
      } catch (CancelledException cutShort) {
        // The loop takes the order that cut in.
      } catch (DeviceFault e) {
        LOG.log(Level.WARNING, device.name() + " has a fault", e);
        // The fault may be a belt that runs again after its stop was confirmed.
        mayBeMoving |= everApplied;
        giveUp(device.name() + ": " + FailureException.reason(e));
      } catch (IOException e) {
        LOG.log(Level.WARNING, device.name() + " was lost", e);
        giveUp(
            device.name()
                + (order == Mode.PREPARE ? " did not get ready: " : " was lost: ")
                + FailureException.reason(e));
      } catch (RuntimeException | Error e) {
        // Only a failure of the stop itself ends the stopping; one just before it must not skip it.
        if (order == Mode.STOP) {
          settledOn = order;
        }
        giveUp(unexpected(e));
      } finally {
        inDriverSinceS = Double.NaN;
      }
    }
  }

  private void giveUp(String reason) {
    give(Mode.STOP);
    host.abort(reason);
  }

  private void carryOut(Order order, Track track) throws IOException {
    if (order instanceof Follow follow) {
      follow(follow.plan(), track);
    } else if (order.equals(settledOn) && order == Mode.IDLE && !mayPollWhileIdle()) {
      clock.parkUntil(clock.nowS() + IDLE_LOOK_S);
    } else if (!order.equals(settledOn)) {
      if (order == Mode.PREPARE) {
        prepare();
      } else {
        stop();
      }
      settledOn = order;
    } else if (order == Mode.STOP) {
      // Silence from here on lets a machine's own watchdog stop it, if we could not.
      clock.parkUntil(Double.POSITIVE_INFINITY);
    } else {
      pollOrWait(track, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
  }

  /**
   * A poll feeds a belt's watchdog. If another program is driving the belt and dies, our polls
   * would keep it running. So none is polled before the start, nor a drive that the protocol does
   * not use.
   */
  private boolean mayPollWhileIdle() {
    return !device.isBelt()
        || actuator.everyCommandDrives()
        || (!Double.isNaN(recorder.zeroS()) && !actuator.mayHaveOtherClients());
  }

  private void prepare() throws IOException {
    boolean reconnect = false;
    for (int attempt = 1; ; attempt++) {
      try {
        if (reconnect) {
          actuator.connect();
        }
        actuator.prepare();
        return;
      } catch (IOException e) {
        // A server may have dropped the connection while it was left silent.
        reconnect = e instanceof LinkLostException;
        if (e instanceof DeviceFault || attempt == PREPARE_TRIES) {
          throw e;
        }
      }
    }
  }

  /** Ends the test, which cancels the wire, if the engine hangs or the computer stood still. */
  private void requireEngineAlive() {
    if (order() instanceof Follow && host.heartbeat().isOverdueAt(Heartbeat.now(clock))) {
      // After a standstill the engine may just not have had its turn yet, and it knows what to do.
      wire.pauseUntil(clock.nowS() + ENGINE_WAKES_S);
      if (host.heartbeat().isOverdueAt(Heartbeat.now(clock))) {
        giveUp("The engine stopped responding");
      }
      // This throws if the test has ended meanwhile.
      wire.pauseUntil(clock.nowS());
    }
  }

  private void follow(Plan plan, Track track) throws IOException {
    settledOn = null;
    requireEngineAlive();
    double nowS = clock.nowS();
    if (plan.isOver(nowS)) {
      give(Mode.STOP);
      return;
    }
    Load wanted = nowS < plan.fromS() ? sent : device.toSend(plan.loadAt(nowS));
    boolean retrying = !Double.isNaN(applyFailingSinceS);
    double againS = Double.POSITIVE_INFINITY;
    if (belt == null) {
      if (retrying || !wanted.equals(sent)) {
        apply(wanted, Double.POSITIVE_INFINITY);
        return;
      }
    } else {
      if (actuator.everyCommandDrives() && !wanted.equals(sent)) {
        // The newest status is the only sign of a stop at the console, and reading it takes no
        // time.
        poll(track);
      }
      boolean answering = !retrying && Double.isNaN(pollFailingSinceS);
      Optional<BeltGuard.Send> allowed = belt.decide(plan, answering, nowS);
      if (allowed.isPresent()) {
        BeltGuard.Send send = allowed.get();
        Load granted =
            actuator.quantise(wanted.with(Control.SPEED, send.speedMS()).only(wanted.controls()));
        belt.sending(send, nowS);
        if (retrying || !granted.equals(sent)) {
          apply(granted, send.accelerationMS2());
          return;
        }
        belt.acknowledged(nowS);
        againS = send.againS();
      }
    }
    double changeS = plan.nextChangeS(nowS);
    // The keep-alive goes on through a change that leaves this device as it is.
    boolean mine = changeS >= plan.endS() || !device.toSend(plan.loadAt(changeS)).equals(wanted);
    pollOrWait(
        track,
        Math.min(changeS, againS),
        mine ? changeS - actuator.timing().quietBeforeChangeS() : Double.POSITIVE_INFINITY);
  }

  private void apply(Load target, double maxAccelerationMS2) throws IOException {
    double startS = clock.nowS();
    wire.takeFirstSentS();
    mayBeMoving = true;
    everApplied = true;
    inDriverSinceS = startS;
    try {
      actuator.apply(target, maxAccelerationMS2);
    } catch (IOException e) {
      applyFailingSinceS = tolerate(e, applyFailingSinceS, startS);
      return;
    }
    if (belt != null) {
      belt.acknowledged(clock.nowS());
    }
    applyFailingSinceS = Double.NaN;
    sent = target;
    logSent(target, startS);
  }

  private void pollOrWait(Track track, double wakeS, double quietFromS) throws IOException {
    double nowS = clock.nowS();
    if (nowS < nextPollS || nowS > quietFromS) {
      host.logbook()
          .lateness()
          .parkUntil(clock, nowS > quietFromS ? wakeS : Math.min(wakeS, nextPollS));
    } else {
      poll(track);
    }
  }

  private void poll(Track track) throws IOException {
    double nowS = clock.nowS();
    nextPollS = nowS + actuator.timing().pollIntervalS();
    inDriverSinceS = nowS;
    try {
      Optional<double[]> reading = actuator.poll();
      pollFailingSinceS = Double.NaN;
      if (reading.isPresent()) {
        recorder.samples(track, SampleBlock.single(clock.nowS(), reading.get()));
        agreement.compare(sent, reading.get());
        if (belt != null && order() != Mode.IDLE) {
          belt.reported(reading.get(), clock.nowS());
        }
      }
    } catch (IOException e) {
      pollFailingSinceS = tolerate(e, pollFailingSinceS, nowS);
    }
  }

  /** Lets a passing failure be tried again, and returns since when it has been failing. */
  private double tolerate(IOException failure, double failingSinceS, double attemptS)
      throws IOException {
    double sinceS = Double.isNaN(failingSinceS) ? attemptS : failingSinceS;
    // One failure is never enough: it may only show that this computer stood still.
    if (isFatal(failure) || clock.nowS() - failingSinceS >= actuator.timing().lostAfterS()) {
      throw failure;
    }
    if (Double.isNaN(failingSinceS)) {
      recorder.event(
          Event.Kind.DEVICE, device.name(), "Trying again: " + FailureException.reason(failure));
    }
    wire.pauseUntil(attemptS + RETRY_S);
    return sinceS;
  }

  private void stop() {
    if (belt != null) {
      belt.stopping(clock.nowS());
    }
    // After a pause that was given up, more tries would only feed the machine's watchdog.
    if (!mayBeMoving || stopFailed) {
      return;
    }
    double startS = clock.nowS();
    wire.takeFirstSentS();

    applyFailingSinceS = Double.NaN;
    agreement.reset();
    pollFailingSinceS = Double.NaN;
    StopProcedure procedure = new StopProcedure(device, actuator, host, sent.get(Control.SPEED));
    stopping = procedure;
    stopFailed =
        !procedure.run(
            () -> {
              logSent(actuator.quantise(actuator.afterStop(sent)), startS);
              sent = Load.NONE;
            });
    mayBeMoving = stopFailed;
    if (mayBeMoving && order() == Mode.HOLD) {
      host.abort(device.name() + " did not confirm the pause");
    }
  }

  private void logSent(Load load, double startS) {
    double sentS = wire.takeFirstSentS();
    host.commands().sent(device, load, Double.isNaN(sentS) ? startS : sentS);
  }

  private static boolean isFatal(IOException failure) {
    return failure instanceof DeviceFault || failure instanceof LinkLostException;
  }
}
