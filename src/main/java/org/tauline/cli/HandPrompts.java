package org.tauline.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tauline.analysis.internal.hand.TestTimes;
import org.tauline.lab.internal.hand.LiveValues;
import org.tauline.lab.internal.hand.Prompt;

/** Asks in the terminal for values by hand: once ahead, and once more when one is due. */
final class HandPrompts {
  private static final double LOOK_EVERY_S = 0.2;

  private final LiveValues values;
  private final PrintWriter err;
  private final Set<String> printed = new HashSet<>();
  private List<Prompt> waiting = List.of();
  private double nextLookS;

  HandPrompts(LiveValues values, PrintWriter err) {
    this.values = values;
    this.err = err;
  }

  /** It rings no bell, which is kept for alarms. */
  void update(double realS) {
    if (realS < nextLookS) {
      return;
    }
    nextLookS = realS + LOOK_EVERY_S;
    waiting = values.prompts();
    for (Prompt prompt : waiting) {
      if (printed.add(prompt.key() + prompt.isDue())) {
        String when = prompt.isDue() ? "Now" : "In " + TestTimes.clock(Math.ceil(prompt.inS()));
        err.println("??? " + when + ": " + prompt.describe() + ". " + prompt.howToType());
      }
    }
  }

  /** For the line of values; empty if nothing waits. */
  String summary() {
    String labels =
        waiting.stream()
            .map(prompt -> prompt.quantity().label())
            .distinct()
            .collect(Collectors.joining(", "));
    return labels.isEmpty() ? "" : "waiting for " + labels;
  }
}
