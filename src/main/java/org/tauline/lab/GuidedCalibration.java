package org.tauline.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tauline.calibration.device.DeviceQuantity;
import org.tauline.calibration.device.Measurement;
import org.tauline.calibration.device.Procedure;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.device.Rig;
import org.tauline.lab.internal.calibration.CalibratedRig;
import org.tauline.lab.internal.calibration.DriveScaling;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Protocols;
import org.tauline.protocol.Role;
import org.tauline.protocol.Stage;
import org.tauline.session.DeviceCheck;
import org.tauline.session.Engine;
import org.tauline.session.RigDevice;
import org.tauline.session.State;
import org.tauline.session.Status;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;

/**
 * Holds a machine at each point of a procedure while the technician measures it. It is an ordinary
 * session, with every safeguard, and the load changes only when a reading has been entered.
 */
public final class GuidedCalibration {
  /** The code under which these sessions are stored. */
  public static final String PARTICIPANT = "CALIBRATION";

  /** A point is held this long for its reading, and then the machine is stopped. */
  private static final int MAX_WAIT_S = 3600;

  /** A simulated machine is read once its load has not changed for this long. */
  private static final double STEADY_S = 10;

  private static final Map<DeviceQuantity.Reading, Double> USUAL_CONSTANTS =
      Map.of(DeviceQuantity.REVOLUTIONS, 10.0, DeviceQuantity.RUN, 1.0);
  private static final double SIMULATED_BELT_M = 3;

  /**
   * Where the calibration stands.
   *
   * @param point the load that waits for its reading; empty once the machine is stopping
   * @param held whether the machine has been told that load
   * @param instructed whether a manual machine's instruction waits to be confirmed
   * @param observed a simulated machine's reading once it is steady; else NaN
   */
  public record Step(
      int taken, Optional<Load> point, boolean held, boolean instructed, double observed) {}

  private final Procedure procedure;
  private final Control control;
  private final Map<String, Double> constants;
  private final RigDevice device;
  private final double beltMSPerHz;
  private final Run run;
  private final List<Measurement.Point> points = new ArrayList<>();
  private boolean watched;

  GuidedCalibration(
      Lab lab, Procedure procedure, Rig rig, Map<String, Double> constants, Simulation simulation) {
    this.procedure = procedure;
    this.constants = Map.copyOf(constants);
    procedure.quantity().require(constants);
    if (procedure.quantity().control().isEmpty()) {
      throw new BadInputException("This procedure drives no machine; enter its readings");
    }
    control = procedure.quantity().control().get();
    Rigs rigs = new Rigs(lab);
    Rig.Entry entry = rigs.entrySetting(control, rig);
    beltMSPerHz =
        control == Control.SPEED ? DriveScaling.forMeasuring(rigs.profile(entry)) : Double.NaN;
    if (!Double.isNaN(beltMSPerHz)) {
      entry = entry.withSettings(DriveScaling.settings(beltMSPerHz));
    }
    Rig alone = new Rig(rig.name(), rig.description(), List.of(entry));
    List<Stage> stages = new ArrayList<>();
    // Every point is in the protocol, so that all are held against the limits before the first.
    for (double point : procedure.points()) {
      Load load = Load.of(control, point);
      stages.add(Stage.Timed.hold(load.describe(), Role.WORK, 2 * MAX_WAIT_S, load));
    }
    String name = Keys.of(procedure.quantity()) + " calibration";
    Protocol protocol =
        Protocols.checked(Protocol.of(name, procedure.title(), Protocol.Kind.CUSTOM, stages));
    run =
        new Run(
            lab,
            RunRequest.of(protocol, new Runs(lab).participant(PARTICIPANT), alone).with(simulation),
            alone,
            CalibratedRig.NONE,
            CalibratedParticipant.NONE,
            Rigs.Traffic.IGNORED);
    device = run.devices().get(0);
  }

  /** A simulated machine runs faster than real time, and faster still if nobody follows it. */
  public static Simulation pace(Rig rig, boolean attended) {
    double speed = attended ? 10 : 100;
    return Simulation.REAL_TIME.withSpeed(rig.isVirtual() ? speed : 1);
  }

  /** A constant's default, or NaN. A real belt's length is never guessed. */
  public static double usual(DeviceQuantity.Reading constant, boolean virtual) {
    return USUAL_CONSTANTS.getOrDefault(constant, virtual ? SIMULATED_BELT_M : Double.NaN);
  }

  /** Asks the machine who it is, and throws unless it is ready. Nothing moves. */
  public DeviceCheck check() {
    DeviceCheck answer = run.check().get(0);
    if (!answer.answered()) {
      throw new FailureException(
          "The calibration did not start. " + answer.name() + ": " + answer.detail());
    }
    run.requireReady();
    return answer;
  }

  /** Call it as often as needed once the run is starting. */
  public Step step() {
    Status status = run.engine().status();
    if (!watched && run.sessionId() != 0) {
      watched = true;
      new SystemClock().start("calibration time limit", this::stopWhenOverdue);
    }
    boolean ending = status.state() == State.STOPPING || status.state() == State.FINISHED;
    Optional<Load> point = ending ? Optional.empty() : point();
    boolean held = point.isPresent() && status.state() == State.RUNNING && status.sessionS() >= 0;
    return new Step(
        points.size(),
        point,
        held,
        !status.instructions().isEmpty(),
        held ? steadyReading(status) : Double.NaN);
  }

  /** Takes every reading of a simulated machine as a perfect observer would. */
  public void observeAll() {
    new SystemClock()
        .await(
            () -> {
              Step step = step();
              if (!Double.isNaN(step.observed())) {
                enter(step.observed());
              }
              return step.point().isEmpty();
            },
            Double.POSITIVE_INFINITY);
  }

  private double steadyReading(Status status) {
    double reading = simulatedReading().orElse(Double.NaN);
    if (!Double.isFinite(reading) || heldForS(status) < STEADY_S) {
      return Double.NaN;
    }
    double now = run.simulatedLoadAt(status.sessionS()).get(control);
    double before = run.simulatedLoadAt(status.sessionS() - STEADY_S).get(control);

    return Math.abs(now - before) < 1e-5 ? Numbers.rounded(reading, 3) : Double.NaN;
  }

  private void stopWhenOverdue() {
    Engine engine = run.engine();
    Clock clock = new SystemClock();
    while (!run.isOver()) {
      if (isOverdue(engine.status())) {
        engine.stop("No reading was entered in time");
      }
      clock.parkUntil(clock.nowS() + 0.1);
    }
  }

  /** The last reading skips to the end of its stage, and that time was not spent waiting. */
  static boolean isOverdue(Status status) {
    return heldForS(status) > MAX_WAIT_S && status.protocolS() < status.stage().endS();
  }

  private static double heldForS(Status status) {
    return status.protocolS() - status.stage().startS();
  }

  /** Check, start, stop and close it like any other. */
  public Run run() {
    return run;
  }

  /** The load being held for a reading; empty when all are taken. */
  public Optional<Load> point() {
    return points.size() < procedure.points().size()
        ? Optional.of(device.toSend(Load.of(control, procedure.points().get(points.size()))))
        : Optional.empty();
  }

  /** On a simulated machine, what a perfect observer would read now. */
  public OptionalDouble simulatedReading() {
    if (!device.context().address().isSimulated()) {
      return OptionalDouble.empty();
    }
    double delivered = run.simulatedLoadAt(run.engine().status().sessionS()).get(control);
    return OptionalDouble.of(procedure.quantity().readingFor(constants, delivered));
  }

  /** Takes the reading at the present point, then goes to the next or stops the machine. */
  public void enter(double reading) {
    procedure.quantity().measured(constants, reading);
    awaitStart();
    Status status = run.engine().status();
    if (status.state() != State.RUNNING || status.stage().index() != points.size()) {
      throw new FailureException(
          "The machine is no longer at this point, so the calibration has ended");
    }
    points.add(new Measurement.Point(point().orElseThrow().get(control), reading));
    // A reading confirms this point's instruction. The next one comes later, and stays unconfirmed.
    run.engine().confirmInstructions();
    try {
      run.engine().skip();
    } catch (BadInputException e) {
      points.remove(points.size() - 1);
      throw e;
    }
  }

  /** Getting a machine ready takes a moment after the go-ahead. */
  private void awaitStart() {
    new SystemClock()
        .await(
            () -> run.sessionId() == 0 || run.engine().status().state() != State.READY,
            Double.POSITIVE_INFINITY);
  }

  /** All that has been entered. */
  public Measurement measurement(String operator) {
    return new Measurement(
        procedure.quantity(),
        device.name(),
        operator,
        run.isSimulated(),
        constants,
        points,
        beltMSPerHz);
  }
}
