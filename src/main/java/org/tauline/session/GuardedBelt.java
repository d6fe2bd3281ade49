package org.tauline.session;

import java.util.Map;
import java.util.Optional;
import org.tauline.device.Actuator;
import org.tauline.device.BeltWatch;
import org.tauline.device.DeviceFault;
import org.tauline.signal.Channel;
import org.tauline.signal.Control;
import org.tauline.signal.Event;
import org.tauline.signal.Limits;
import org.tauline.signal.Load;
import org.tauline.text.Numbers;

/**
 * One belt's {@link BeltGuard} at work: it puts the plan's demand to the guard, keeps the history,
 * and tells the technician of countdowns and ramps. Only the belt's own thread uses it.
 */
final class GuardedBelt {
  /** A protocol's step that goes out later than this is no longer expected, so it is ramped. */
  private static final double ON_TIME_S = 0.5;

  /** A command that took longer than this may have acted only at its end. */
  private static final double SLOW_COMMAND_S = 0.15;

  private final RigDevice device;
  private final BeltGuard guard;
  private final Logbook logbook;
  private final int speedIndex;

  /** True speed gained for each m/s sent. Limits are on the true speed. */
  private final double slope;

  private BeltHistory history = BeltHistory.AT_REST;
  private double acknowledgedMS;
  private boolean rampLogged;
  private double steeredS = Double.NEGATIVE_INFINITY;

  GuardedBelt(RigDevice device, Actuator actuator, double limitMS2, Logbook logbook) {
    this.device = device;
    this.logbook = logbook;
    speedIndex = actuator.reported().indexOf(Channel.SPEED.name());
    slope = trueMS(2) - trueMS(1);
    Limits.Range range = device.profile().limits().ranges().get(Control.SPEED);
    guard =
        new BeltGuard(
            Math.max(BeltWatch.STILL_M_S, range == null ? 0 : range.least()),
            Math.min(BeltGuard.USUAL_RAMP_M_S2, limitMS2) / slope,
            limitMS2 / slope,
            actuator.accelerationMS2().orElse(Double.POSITIVE_INFINITY),
            actuator.everyCommandDrives());
    rehearse();
  }

  /** Code is slow the first time that it runs, which would otherwise be at a change of speed. */
  private void rehearse() {
    BeltHistory running = history.withSent(0, 1).withReported(1, 1).withReported(2, 1);
    for (double stepFromMS : new double[] {1, Double.NaN}) {
      var unused = guard.decide(running, new BeltGuard.Demand(2, stepFromMS, 0, true), 2);
    }
  }

  /** What may be sent now; empty if nothing may. */
  Optional<BeltGuard.Send> decide(Plan plan, boolean answering, double nowS) throws DeviceFault {
    double wantedMS = nowS < plan.fromS() ? 0 : wantedMS(plan, nowS);
    BeltGuard.Demand demand =
        new BeltGuard.Demand(
            wantedMS, stepFromMS(plan, nowS), startS(plan, wantedMS, nowS), answering);
    countDownTo(guard.countdownEndS(history, demand, nowS));
    BeltGuard.Verdict verdict = guard.decide(history, demand, nowS);
    if (verdict instanceof BeltGuard.EndTest) {
      throw BeltWatch.stoppedByItself();
    }
    rampLogged &= history.lastSent().mS() < wantedMS && plan.steeredS() == steeredS;
    steeredS = plan.steeredS();
    if (!(verdict instanceof BeltGuard.Send send)) {
      return Optional.empty();
    }
    if (send.ramped() && !rampLogged) {
      logRamp(wantedMS, nowS);
    }
    return Optional.of(send);
  }

  /** Call it before the bytes go out: a command may act although its reply is lost. */
  void sending(BeltGuard.Send send, double nowS) {
    double riseMS = send.speedMS() - history.lastSent().mS();
    if ((send.ramped() || nowS < history.rampEndS()) && riseMS > 0) {
      // The belt may not have reached the last speed yet, and all that is left is ramped.
      double fromMS =
          history.reportedSince(nowS).stream()
              .mapToDouble(BeltHistory.Speed::mS)
              .reduce(history.lastSent().mS(), Math::min);
      history = history.withRampEnd(nowS + (send.speedMS() - fromMS) / guard.rampMS2());
    }
    if (riseMS != 0) {
      history = history.withSent(nowS, send.speedMS());
    }
  }

  /** The machine has taken the last command. */
  void acknowledged(double nowS) {
    BeltHistory.Speed last = history.lastSent();
    if (last.mS() > acknowledgedMS && nowS - last.clockS() > SLOW_COMMAND_S) {
      history = history.withSent(nowS, acknowledgedMS).withSent(nowS, last.mS());
    }
    acknowledgedMS = last.mS();
  }

  void stopping(double nowS) {
    countDownTo(Double.NaN);
    history = history.withSent(nowS, 0);
    acknowledgedMS = 0;
    rampLogged = false;
  }

  /** Takes a round of the machine's values, and throws if the belt does not run as it was told. */
  void reported(double[] values, double nowS) throws DeviceFault {
    if (speedIndex < 0 || Double.isNaN(values[speedIndex])) {
      return;
    }
    history = history.withReported(nowS, Math.abs(values[speedIndex]));
    Optional<String> how = guard.disobedience(history, nowS);
    if (how.isPresent() && history.lastSent().mS() == 0) {
      throw BeltWatch.runsOn();
    }
    if (how.isPresent()) {
      throw new DeviceFault(
          "its belt runs "
              + how.get()
              + ": it reports "
              + describe(values[speedIndex])
              + " but was sent "
              + describe(history.lastSent().mS())
              + "; check that it takes its speed from the computer and not from its keypad");
    }
  }

  private double stepFromMS(Plan plan, double nowS) {
    double stepS = plan.lastOwnChangeS(Control.SPEED, nowS);
    if (!(nowS - stepS <= ON_TIME_S)) {
      return Double.NaN;
    }
    return stepS <= plan.fromS() ? 0 : wantedMS(plan, stepS - ON_TIME_S);
  }

  /** When the belt is next to leave rest, looking as far ahead as a countdown reaches. */
  private double startS(Plan plan, double wantedMS, double nowS) {
    if (wantedMS > 0 && history.lastSent().mS() == 0) {
      return nowS;
    }
    boolean resting = wantedMS == 0;
    double horizonS = Math.min(plan.endS(), nowS + BeltGuard.COUNTDOWN_LEAD_S + ON_TIME_S);
    for (double atS = plan.nextChangeS(nowS); atS < horizonS; atS = plan.nextChangeS(atS)) {
      if (wantedMS(plan, atS) == 0) {
        resting = true;
      } else if (resting) {
        return atS;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void countDownTo(double endS) {
    if (Double.compare(endS, history.countdownEndS()) != 0) {
      history = history.withCountdownEnd(endS);
      logbook.countDown(device.name(), endS);
    }
  }

  private void logRamp(double wantedMS, double nowS) {
    rampLogged = true;
    String rate = Numbers.plain(Numbers.rounded(guard.rampMS2() * slope, 3));
    logbook
        .recorder()
        .event(
            nowS,
            Event.Kind.NOTE,
            device.name(),
            "Ramping the belt up to " + describe(trueMS(wantedMS)) + " at " + rate + " m/s²",
            Map.of("ramp_m_s2", rate));
  }

  private double wantedMS(Plan plan, double clockS) {
    return device.toSend(plan.loadAt(clockS)).get(Control.SPEED);
  }

  private double trueMS(double sentMS) {
    return device.correction().delivered(Load.of(Control.SPEED, sentMS)).get(Control.SPEED);
  }

  private static String describe(double speedMS) {
    return Load.of(Control.SPEED, speedMS).describe();
  }
}
