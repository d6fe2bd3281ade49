package org.tauline.session;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tauline.clock.Clock;
import org.tauline.device.Actuator;
import org.tauline.device.Pacer;
import org.tauline.protocol.Timeline;
import org.tauline.signal.Control;
import org.tauline.signal.Load;

/** All the workers of a session, ordered together. One that fails or hangs holds up no other. */
final class DeviceWorkers {
  private static final double CHECK_TIMEOUT_S = 30;
  private static final double PREPARE_TIMEOUT_S = 15;
  private static final double CLOSE_TIMEOUT_S = 3;
  private static final double POLL_MARGIN_S = 0.1;
  private static final double MIN_LEAD_S = 0.3;

  private final List<DeviceWorker> workers;
  private final Set<Control> controls;
  private final Clock clock;
  private final Logbook logbook;

  DeviceWorkers(List<RigDevice> devices, Set<Control> controls, DeviceWorker.Host host) {
    this.workers = devices.stream().map(device -> DeviceWorker.of(device, host)).toList();
    this.controls = controls;
    this.clock = host.clock();
    this.logbook = host.logbook();
    logbook.forbidWindowsWhile(() -> workers.stream().anyMatch(DeviceWorkers::movesOrIsAboutTo));
  }

  private static boolean movesOrIsAboutTo(DeviceWorker worker) {
    DeviceWorker.Order order = worker.order();
    boolean driven = order == DeviceWorker.Mode.PREPARE || order instanceof DeviceWorker.Follow;
    return worker instanceof ActuatorWorker && (driven || worker.mayBeMoving());
  }

  /** Connects all at once. */
  List<DeviceCheck> check(BooleanSupplier calledOff, Consumer<DeviceCheck> onAnswer) {
    Set<String> told = new HashSet<>();
    workers.forEach(DeviceWorker::start);
    clock.await(
        () -> {
          workers.stream()
              .flatMap(worker -> worker.check().stream())
              .filter(answer -> told.add(answer.name()))
              .forEach(onAnswer);
          return calledOff.getAsBoolean() || told.size() == workers.size();
        },
        CHECK_TIMEOUT_S + choosingS());
    return workers.stream()
        .map(worker -> worker.check().orElse(DeviceCheck.failed(worker.device, "no reply")))
        .toList();
  }

  /** How long the technician may take to choose a sensor, as in the browser for Bluetooth. */
  private double choosingS() {
    return workers.stream()
        .mapToDouble(worker -> worker.device.profile().seconds("choose_timeout_ms", 0))
        .max()
        .orElse(0);
  }

  /** {@code whileWaiting} runs many times a second. */
  boolean prepare(Runnable whileWaiting) {
    give(DeviceWorker.Mode.PREPARE);
    return clock.await(
        () -> {
          whileWaiting.run();
          return isSettled();
        },
        PREPARE_TIMEOUT_S);
  }

  /** A device that the protocol does not use is watched but never moved. */
  void give(DeviceWorker.Order order) {
    workers.stream()
        .filter(
            worker ->
                order == DeviceWorker.Mode.STOP
                    || !Collections.disjoint(worker.device.controls(), controls))
        .forEach(worker -> worker.give(order));
  }

  void supervise() {
    workers.forEach(DeviceWorker::supervise);
  }

  boolean isSettled() {
    return workers.stream().allMatch(DeviceWorker::isSettled);
  }

  /** How long before a place in the protocol the devices need their plan. */
  double leadS(Timeline timeline, double protocolS) {
    boolean beltStartsSoon =
        workers.stream().anyMatch(worker -> worker.device.isBelt())
            && IntStream.rangeClosed(0, (int) Math.ceil(BeltGuard.COUNTDOWN_LEAD_S))
                .anyMatch(aheadS -> timeline.loadAt(protocolS + aheadS).get(Control.SPEED) > 0);
    // The first countdown runs code that has yet to be loaded, which must not make it late.
    double countdownS = BeltGuard.COUNTDOWN_LEAD_S + (protocolS == 0 ? MIN_LEAD_S : 0);
    return workers.stream()
        .mapToDouble(worker -> leadS(worker, timeline.loadAt(protocolS)))
        .reduce(beltStartsSoon ? countdownS : MIN_LEAD_S, Math::max);
  }

  private static double leadS(DeviceWorker worker, Load first) {
    if (worker.device.device() instanceof Actuator actuator) {
      // A poll that is under way must end before the first load is due.
      return actuator.timing().quietBeforeChangeS() + POLL_MARGIN_S;
    }
    return worker.device.device() instanceof Pacer pacer && first.has(Control.CADENCE)
        ? pacer.leadS(first.get(Control.CADENCE))
        : 0;
  }

  /** Waits out the stop, and returns the devices that did not confirm it. */
  List<String> awaitStopped() {
    double longestS =
        workers.stream()
            .mapToDouble(
                worker ->
                    worker.device.device() instanceof Actuator actuator
                        ? actuator.timing().stopTimeoutS()
                        : 0)
            .max()
            .orElse(0);

    logbook
        .lateness()
        .await(
            clock,
            () -> {
              supervise();
              logbook.lateness().announce();
              return workers.stream()
                  .allMatch(worker -> worker.isSettled() || !worker.mayBeMoving());
            },
            longestS + StopProcedure.LONGEST_TRY_S + CLOSE_TIMEOUT_S);
    List<String> unconfirmed =
        workers.stream()
            .filter(DeviceWorker::mayBeMoving)
            .map(worker -> worker.device.name())
            .toList();
    unconfirmed.forEach(name -> StopProcedure.soundEmergency(logbook, name));
    return unconfirmed;
  }

  void close() {
    workers.forEach(worker -> worker.give(DeviceWorker.Mode.CLOSE));
    clock.await(() -> workers.stream().allMatch(DeviceWorker::hasEnded), CLOSE_TIMEOUT_S);
  }
}
