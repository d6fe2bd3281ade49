package org.tauline.simulation;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.tauline.device.Profile;
import org.tauline.device.SpeedUnit;
import org.tauline.signal.Control;
import org.tauline.signal.Limits;
import org.tauline.signal.Load;

/** A Trackmaster, or a Woodway. Its actual values are refreshed only twice a second. */
public final class SimulatedTrackmaster extends SimulatedTreadmill {
  private static final double WATCHDOG_S = 0.5;
  private static final double BYTE_S = 10.0 / 4800;
  private static final double THINK_S = 0.004;
  private static final double ACTUAL_EVERY_S = 0.5;
  private static final String OUT_OF_RANGE = "\u00BE";
  private static final String NOT_RECOGNISED = "\u00BF";

  private final boolean woodway;
  private final double tenthMS;
  private final Limits limits;
  private final StringBuilder digits = new StringBuilder();
  private int request;
  private boolean echo;
  private boolean homing;
  private double hungUntilS = Double.NEGATIVE_INFINITY;
  private Load shown = Load.NONE;
  private double shownS = Double.NEGATIVE_INFINITY;
  private @Nullable Peer host;

  SimulatedTrackmaster(Profile profile, VirtualParticipant participant) {
    super(profile, participant);
    woodway = profile.driver().equals("woodway");
    tenthMS = SpeedUnit.of(profile, SpeedUnit.MPH).inMS() / 10;
    limits = profile.limits();
  }

  /** It is switched on with its deck raised, and seeks level. A start meanwhile hangs it. */
  public synchronized void powerUpAt(double gradePct) {
    placeDeck(gradePct);
    setGrade(0);
    homing = true;
  }

  @Override
  public synchronized void receive(Peer peer, byte[] bytes, double nowS) {
    host = peer;
    for (byte next : bytes) {
      if (next < 0) {
        request = next & 0xFF;
        digits.setLength(0);
      } else if (request != 0) {
        digits.append((char) next);
      }
      if (request != 0 && digits.length() == digitCount()) {
        feedWatchdog(nowS);
        String reply = answer(nowS);
        send(reply, nowS + THINK_S + (1 + digits.length() + reply.length()) * BYTE_S);
        request = 0;
      }
    }
  }

  @Override
  void watchdogExpired(double nowS) {
    setGrade(0);
    if (woodway) {
      send("\u00BD", nowS);
    }
  }

  private void send(String reply, double arrivalS) {
    if (host != null) {
      host.send(reply.getBytes(StandardCharsets.ISO_8859_1), arrivalS);
    }
  }

  private int digitCount() {
    return switch (request) {
      case 0xA3, 0xA4, 0xA5 -> 4;
      case 0xA9 -> woodway ? 0 : 4;
      case 0xA6, 0xA7 -> 2;
      default -> 0;
    };
  }

  private String answer(double nowS) {
    homing &= believed().get(Control.GRADE) > 0 && asSet().get(Control.GRADE) == 0;
    boolean stops = request == 0xA2 || request == 0xAA;
    boolean hung =
        (nowS < hungUntilS && !stops) || (homing && (request == 0xA0 || request == 0xA1));
    hungUntilS = hung ? nowS + WATCHDOG_S : Double.NEGATIVE_INFINITY;
    if (hung) {
      return "";
    }
    if (request >= 0xC0) {
      return report(nowS).map(data -> (char) (request + 0x10) + data).orElse(NOT_RECOGNISED);
    }
    if (request < 0xA0 || request > 0xAC || (woodway && request == 0xA1)) {
      return NOT_RECOGNISED;
    }
    if (conduct() == Conduct.REFUSES
        || !digits.toString().matches(request == 0xA4 && !woodway ? "\\d{3}[05]" : "\\d*")) {
      return OUT_OF_RANGE;
    }
    if (conduct() == Conduct.OBEYS) {
      obey();
    }
    return (char) (request + 0x10) + (echo ? digits.toString() : "");
  }

  private void obey() {
    switch (request) {
      case 0xA0 -> start(WATCHDOG_S);
      case 0xA1, 0xA9 -> {
        if (digitCount() == 0) {
          start(Double.POSITIVE_INFINITY);
        }
      }
      case 0xA2 -> {
        if (woodway) {
          coast();
        } else {
          stop();
        }
      }
      case 0xA3 -> setWithinLimits(Control.SPEED, tenthMS, this::setSpeed);
      case 0xA4 -> setWithinLimits(Control.GRADE, 0.1, this::setGrade);
      case 0xAA, 0xAB -> {
        setSpeed(2 * tenthMS);
        setGrade(0);
        if (request == 0xAA) {
          stop();
        }
      }
      case 0xAC -> echo = !echo;
      default -> {}
    }
  }

  /** A value past the stored limits is acknowledged and not carried out. */
  private void setWithinLimits(Control control, double step, DoubleConsumer setter) {
    double value = Integer.parseInt(digits.toString()) * step;
    Limits.Range range = limits.ranges().get(control);
    if (range == null || value <= range.most() + 1e-9) {
      setter.accept(value);
    }
  }

  private Optional<String> report(double nowS) {
    if (nowS - shownS >= ACTUAL_EVERY_S) {
      shown = believed();
      shownS = nowS;
    }
    if (request == 0xC1 || request == 0xC2) {
      return Optional.of(tenths(shown, request == 0xC1));
    }
    // A Woodway answers C0 with one byte whose meaning is not known, so that of a Trackmaster
    // stands in.
    if (woodway && request != 0xC0) {
      return request == 0xC3 ? Optional.of("\0\1\u00BE\0") : Optional.empty();
    }
    return switch (request) {
      case 0xC0 -> Optional.of(beltStatus());
      case 0xC3, 0xC4 -> Optional.of(tenths(asSet(), request == 0xC3));
      case 0xC8, 0xC9 -> Optional.of("00");
      default -> request <= 0xCD ? Optional.of("0000") : Optional.empty();
    };
  }

  private String beltStatus() {
    if (!driven()) {
      return "1";
    }
    return hasWatchdogOn() ? "2" : "3";
  }

  private String tenths(Load load, boolean ofSpeed) {
    double tenths = ofSpeed ? load.get(Control.SPEED) / tenthMS : load.get(Control.GRADE) * 10;
    long whole = Math.round(tenths);
    // Formatting is slow, and this is asked for twenty times in each simulated second.
    return whole >= 0 && whole < 10_000
        ? Long.toString(10_000 + whole).substring(1)
        : String.format(Locale.ROOT, "%04d", whole);
  }
}
