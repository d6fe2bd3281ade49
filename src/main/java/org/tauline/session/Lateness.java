package org.tauline.session;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.tauline.clock.Clock;
import org.tauline.signal.internal.Delay;
import org.tauline.text.Numbers;

/**
 * Says when the computer falls behind. Delays that follow each other closely are one episode, with
 * one alarm, whose end keeps the worst delays.
 */
final class Lateness {
  private static final double CALM_S = 20;
  private static final double LOOK_S = 0.01;

  private final Clock clock;
  private final Logbook logbook;
  private final Map<Delay, Double> worstS = new EnumMap<>(Delay.class);
  private double latestS;
  private boolean ended;

  Lateness(Clock clock, Logbook logbook) {
    this.clock = clock;
    this.logbook = logbook;
  }

  /** Waits on the caller's clock, and notes how late the thread was woken. */
  void parkUntil(Clock own, double deadlineS) {
    double dueS = Math.max(deadlineS, own.nowS());
    own.parkUntil(deadlineS);
    note(Delay.TIMING, own.nowS() - dueS);
  }

  /** As {@link Clock#await}, and notes how late each look at the condition was. */
  void await(Clock own, BooleanSupplier condition, double timeoutS) {
    double deadlineS = own.nowS() + timeoutS;
    while (!condition.getAsBoolean() && own.nowS() < deadlineS) {
      parkUntil(own, Math.min(deadlineS, own.nowS() + LOOK_S));
    }
  }

  /** Any thread may call it. The part of a delay that lies before time zero does not count. */
  void note(Delay delay, double lateS) {
    double inTestS = Math.min(lateS, logbook.nowS());
    if (inTestS > delay.toleratedS()) {
      synchronized (this) {
        if (!ended) {
          worstS.merge(delay, inTestS, Math::max);
          latestS = clock.nowS();
        }
      }
    }
  }

  /** For the engine's thread, so that a late device does not spend more time on the alarm. */
  synchronized void announce() {
    if (clock.nowS() - latestS >= CALM_S) {
      endEpisode();
    } else {
      raise();
    }
  }

  synchronized void end() {
    ended = true;
    endEpisode();
  }

  private void raise() {
    if (!worstS.isEmpty()) {
      logbook.raise(
          Delay.SOURCE,
          "This computer is falling behind: " + Delay.describe(worstS) + ". Close other programs");
    }
  }

  private void endEpisode() {
    if (worstS.isEmpty()) {
      return;
    }
    raise();
    Map<String, String> data = new TreeMap<>();
    worstS.forEach((delay, lateS) -> data.put(delay.key(), Numbers.fixed(lateS, 3)));
    logbook.clear(Delay.SOURCE, data);
    worstS.clear();
  }
}
