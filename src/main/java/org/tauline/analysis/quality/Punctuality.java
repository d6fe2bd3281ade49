package org.tauline.analysis.quality;

import static org.tauline.text.internal.Problems.problem;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.signal.internal.Delay;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/** Whether the computer kept up with the test. */
final class Punctuality {
  private Punctuality() {}

  static Optional<Problem> warning(Recording recording) {
    List<Event> episodes = ofComputer(recording, Event.Kind.ALARM);
    if (episodes.isEmpty()) {
      return Optional.empty();
    }
    // An episode that a crash cut short has no end, and so no figures.
    Map<Delay, Double> worstS = new EnumMap<>(Delay.class);
    for (Event end : ofComputer(recording, Event.Kind.ALARM_END)) {
      for (Delay delay : Delay.values()) {
        String lateS = end.data().getOrDefault(delay.key(), "");
        if (Numbers.isDecimal(lateS)) {
          worstS.merge(delay, Double.parseDouble(lateS), Math::max);
        }
      }
    }
    Problem warning =
        problem(
                "computer-behind",
                "The computer fell behind {} {from_s:clock}{}. Close other programs before the next test",
                episodes.size() == 1 ? "at" : episodes.size() + " times, first at",
                episodes.get(0).timeS(),
                worstS.isEmpty() ? "" : ": " + Delay.describe(worstS))
            .with("count", episodes.size());
    for (Map.Entry<Delay, Double> worst : worstS.entrySet()) {
      warning = warning.with(worst.getKey().key(), worst.getValue());
    }
    return Optional.of(warning);
  }

  private static List<Event> ofComputer(Recording recording, Event.Kind kind) {
    return recording.events(kind).stream()
        .filter(event -> event.source().equals(Delay.SOURCE))
        .toList();
  }
}
