package org.tauline.device.trackmaster;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tauline.clock.Clock;
import org.tauline.device.Actuator;
import org.tauline.device.BeltWatch;
import org.tauline.device.DeviceContext;
import org.tauline.device.DeviceFault;
import org.tauline.device.Greeting;
import org.tauline.device.Notices;
import org.tauline.device.Profile;
import org.tauline.device.SpeedUnit;
import org.tauline.device.link.Wire;
import org.tauline.device.trackmaster.Conversation.Reply;
import org.tauline.signal.Channel;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.signal.StreamInfo;

/**
 * Trackmaster and Woodway treadmills. The belt is only ever started with the watchdog on, and the
 * start is sent once: a repeat could undo a stop that came in between.
 */
public final class TrackmasterTreadmill implements Actuator {
  private static final double POLL_S = 0.1;
  private static final double QUIET_S = 0.04;
  private static final double ACKNOWLEDGE_S = 0.12;
  private static final double LINK_TIME_OUT_S = 0.6;
  private static final double FRESH_S = 2;
  private static final double SECOND_STOP_AFTER_S = 1;
  private static final double LOOK_AGAIN_S = 1;
  private static final double HOMING_TIMEOUT_S = 10;
  private static final double SAG_SHARE = 0.3;
  private static final int WOODWAY_REVERSE = 3000;
  private static final int POLLS_PER_SAMPLE = 4;
  private static final int UNKNOWN = -1;

  private record Reading(double value, double clockS) {
    static final Reading NONE = new Reading(Double.NaN, Double.NEGATIVE_INFINITY);

    double freshAt(double nowS) {
      return nowS - clockS <= FRESH_S ? value : Double.NaN;
    }
  }

  private final Wire wire;
  private final Clock clock;
  private final Notices notices;
  private final Timing timing;
  private final boolean woodway;
  private final Conversation line;
  private final BeltWatch belt;
  private final double tenthMS;
  private final OptionalDouble accelerationMS2;
  private Reading speed = Reading.NONE;
  private Reading grade = Reading.NONE;
  private int polls;
  private int lateStops;
  private int speedSet = UNKNOWN;
  private int gradeSet = UNKNOWN;
  private boolean stopAcknowledged = true;
  private boolean everStarted;
  private volatile boolean speedIsEcho;
  private double firstStopS = Double.NaN;
  private @Nullable String fault;

  private TrackmasterTreadmill(DeviceContext context, boolean woodway) {
    this.woodway = woodway;
    Profile profile = context.profile();
    profile
        .settings()
        .allowOnly(
            "speed_unit",
            "reply_timeout_ms",
            "stop_timeout_ms",
            MEASURED_ACCELERATION,
            SIMULATED_DELIVERY);
    wire = context.wire();
    clock = context.clock();
    notices = context.notices();
    line = new Conversation(context, woodway, this::heard);
    belt = new BeltWatch(clock, SAG_SHARE);
    tenthMS = SpeedUnit.of(profile, SpeedUnit.MPH).inMS() / 10;
    accelerationMS2 = Actuator.measuredAccelerationMS2(profile);
    timing = new Timing(POLL_S, QUIET_S, 0.8, profile.seconds("stop_timeout_ms", 30_000));
  }

  public static TrackmasterTreadmill trackmaster(DeviceContext context) {
    return new TrackmasterTreadmill(context, false);
  }

  public static TrackmasterTreadmill woodway(DeviceContext context) {
    return new TrackmasterTreadmill(context, true);
  }

  @Override
  public String connect() throws IOException {
    wire.open();
    Greeting.attempt(
        "check the cable, the power, and that the emergency stop is released",
        () -> {
          // A controller that hung at power-up recovers when its link times out.
          wire.pauseUntil(wire.lastSentS() + LINK_TIME_OUT_S);
          return askAboutBelt();
        });
    belt.requireAtRest();
    if (!woodway) {
      return "Trackmaster protocol, belt stopped";
    }
    return "Woodway protocol, belt stopped"
        + line.firmware().map(revision -> ", firmware " + revision).orElse("");
  }

  @Override
  public void close() {
    wire.close();
  }

  @Override
  public Set<Control> controls() {
    return Set.of(Control.SPEED, Control.GRADE);
  }

  @Override
  public Timing timing() {
    return timing;
  }

  @Override
  public StreamInfo reported() {
    return StreamInfo.of("treadmill", 0, Channel.SPEED, Channel.GRADE);
  }

  @Override
  public OptionalDouble accelerationMS2() {
    return accelerationMS2;
  }

  @Override
  public boolean showsSpeed() {
    return !speedIsEcho;
  }

  @Override
  public Load quantise(Load load) {
    return load.map(
        (control, value) ->
            control == Control.SPEED ? speedTenths(load) * tenthMS : gradeTenths(load) / 10.0);
  }

  @Override
  public Optional<String> refusal(Load load) {
    // A fourth speed digit would send a Woodway into reverse.
    return Stream.of(speedTenths(load), gradeTenths(load)).allMatch(n -> n >= 0 && n < 1000)
        ? Optional.empty()
        : Optional.of("cannot be sent " + load.describe());
  }

  @Override
  public Load afterStop(Load sent) {
    return woodway ? sent.map((control, value) -> 0.0) : Actuator.super.afterStop(sent);
  }

  @Override
  public void prepare() throws IOException {
    if (woodway) {
      // Only its speed shows a belt that was just started, and that reading lags.
      wire.pauseUntil(clock.nowS() + LOOK_AGAIN_S);
    } else {
      awaitDeckAtRest();
    }
    askAboutBelt();
    belt.requireAtRest();
  }

  @Override
  public void apply(Load load) throws IOException {
    checkBelt();
    int tenths = speedTenths(load);
    if (tenths > 0) {
      setSpeed(tenths);
    } else if (!stopAcknowledged) {
      sendStop();
    }
    if (load.has(Control.GRADE) && gradeTenths(load) != gradeSet) {
      gradeSet = UNKNOWN;
      line.require(Codes.SET_GRADE, digits(gradeTenths(load)), "the grade");
      gradeSet = gradeTenths(load);
    }
    if (tenths > 0 && !belt.isDriven()) {
      if (!everStarted && !woodway) {
        lookForEcho(tenths);
      }
      everStarted = true;
      belt.told(tenths * tenthMS);
      stopAcknowledged = false;
      firstStopS = Double.NaN;
      // The polls find out whether it started.
      line.tell(Codes.START_WITH_WATCHDOG, "", ACKNOWLEDGE_S);
    }
  }

  @Override
  public Optional<double[]> poll() throws IOException {
    line.poll(POLL_S - QUIET_S);
    checkBelt();
    double nowS = clock.nowS();
    return ++polls % POLLS_PER_SAMPLE == 0 && !Double.isNaN(speed.freshAt(nowS))
        ? Optional.of(new double[] {speed.value(), grade.freshAt(nowS)})
        : Optional.empty();
  }

  @Override
  public void sendStop() throws IOException {
    belt.told(0);
    firstStopS = Double.isNaN(firstStopS) ? clock.nowS() : firstStopS;
    // The plain stop leaves the deck where it is; the other is there for when that one fails.
    double tryingForS = clock.nowS() - firstStopS;
    boolean level = woodway || (tryingForS > SECOND_STOP_AFTER_S && lateStops++ % 2 == 0);
    speedSet = UNKNOWN;
    gradeSet = UNKNOWN;
    line.tell(level ? Codes.STOP_AND_LEVEL : Codes.STOP_BELT, "", ACKNOWLEDGE_S);
    requireStopAcknowledged();
  }

  @Override
  public Motion motion() throws IOException {
    // Replies keep their order, so one that follows the acknowledgement is not from before the
    // stop.
    requireStopAcknowledged();
    askAboutBelt();
    if (!woodway && !speed.equals(Reading.NONE)) {
      line.require(Codes.ACTUAL_SPEED, "", "to give its speed");
    }
    Motion motion = belt.motion();
    firstStopS = motion == Motion.RUNNING ? firstStopS : Double.NaN;
    return motion;
  }

  private void requireStopAcknowledged() throws IOException {
    if (!stopAcknowledged) {
      throw new IOException("it did not acknowledge the stop");
    }
  }

  private String askAboutBelt() throws IOException {
    return line.require(line.vitalRequest(), "", "to say whether its belt runs");
  }

  /** After power-up the deck seeks level, and a start in that time hangs the controller. */
  private void awaitDeckAtRest() throws IOException {
    double deadlineS = clock.nowS() + HOMING_TIMEOUT_S;
    double earlierPct = Double.POSITIVE_INFINITY;
    while (!line.ask(Codes.ACTUAL_GRADE, "").isRefusal()
        && grade.value() > 0
        && grade.value() < earlierPct) {
      if (clock.nowS() > deadlineS) {
        throw new DeviceFault("its deck is still going down; start again once it rests");
      }
      earlierPct = grade.value();
      wire.pauseUntil(clock.nowS() + LOOK_AGAIN_S);
    }
  }

  private void setSpeed(int tenths) throws IOException {
    if (tenths == speedSet) {
      return;
    }
    speedSet = UNKNOWN;
    if (belt.isDriven()) {
      belt.told(tenths * tenthMS);
    }
    line.require(Codes.SET_SPEED, digits(tenths), "the speed");
    if (!woodway) {
      // A speed past the machine's stored limits is acknowledged and dropped, leaving the old one.
      Reply kept = line.ask(Codes.SPEED_AS_SET, "");
      if (!kept.isRefusal() && !kept.data().equals(digits(tenths))) {
        throw new IOException(
            "it did not take the speed "
                + Load.of(Control.SPEED, tenths * tenthMS).describe()
                + "; check the limits stored in the machine");
      }
    }
    speedSet = tenths;
  }

  /**
   * Before the first start the belt is known to rest. A machine that gives the set speed as its
   * actual speed even then cannot show a stop by it, so its status alone must.
   */
  private void lookForEcho(int tenths) throws IOException {
    speedIsEcho =
        line.tell(Codes.ACTUAL_SPEED, "", ACKNOWLEDGE_S)
            .filter(reply -> reply.data().equals(digits(tenths)))
            .isPresent();
    if (speedIsEcho) {
      speed = Reading.NONE;
      belt.heardSpeed(0);
      notices.note("Its actual speed only repeats the set speed; its status alone shows a stop");
    }
  }

  private void checkBelt() throws DeviceFault {
    if (fault != null) {
      throw new DeviceFault(fault);
    }
    belt.check();
  }

  private void heard(Reply reply) {
    if (reply.answers(Codes.STATUS) && !woodway) {
      belt.heardStatus(reply.data().equals("1") ? Motion.STOPPED : Motion.RUNNING);
      if (reply.data().equals("3") && belt.isDriven()) {
        fault = "its belt runs with the watchdog off";
      }
    } else if (reply.answers(Codes.ACTUAL_SPEED)) {
      int tenths = Integer.parseInt(reply.data());
      boolean reverse = woodway && tenths >= WOODWAY_REVERSE;
      double speedMS = (reverse ? WOODWAY_REVERSE - tenths : tenths) * tenthMS;
      speed = new Reading(speedIsEcho && !belt.isDriven() ? 0 : speedMS, clock.nowS());
      belt.heardSpeed(speed.value());
    } else if (reply.answers(Codes.ACTUAL_GRADE)) {
      grade = new Reading(Integer.parseInt(reply.data()) / 10.0, clock.nowS());
    } else if (reply.answers(Codes.STOP_BELT) || reply.answers(Codes.STOP_AND_LEVEL)) {
      stopAcknowledged |= !belt.isDriven();
    } else if (reply.code() == Codes.HOST_TIME_OUT && woodway && belt.isDriven()) {
      fault = "its link time-out stopped the belt";
    }
  }

  private int speedTenths(Load load) {
    return (int) Math.round(load.get(Control.SPEED) / tenthMS);
  }

  private int gradeTenths(Load load) {
    // A Woodway takes any tenth of a per cent, a Trackmaster only halves.
    int step = woodway ? 1 : 5;
    return step * (int) Math.round(load.get(Control.GRADE) * 10 / step);
  }

  private static String digits(int value) {
    return String.format(Locale.ROOT, "%04d", value);
  }
}
