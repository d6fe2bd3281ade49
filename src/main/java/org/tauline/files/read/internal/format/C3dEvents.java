package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tauline.files.read.internal.table.TableEvents;
import org.tauline.signal.Event;

/**
 * The events of a C3D file: in its parameters, and in its header, where older programs put them.
 */
final class C3dEvents {
  private static final int EVENT_COUNT = 300;
  private static final int EVENT_TIMES = 304;
  private static final int EVENT_LABELS = 396;
  private static final int MAX_HEADER_EVENTS = 18;

  private C3dEvents() {}

  static List<Event> of(byte[] bytes, C3dNumbers numbers, C3dParameters parameters) {
    double[] minutesAndSeconds = parameters.numbers("EVENT:TIMES", false);
    double used = parameters.number("EVENT:USED");
    int count = Math.min(minutesAndSeconds.length / 2, used >= 0 ? (int) used : Integer.MAX_VALUE);
    List<String> contexts = parameters.texts("EVENT:CONTEXTS", count);
    List<String> labels = parameters.texts("EVENT:LABELS", count);
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String side = contexts.get(i).equalsIgnoreCase("General") ? "" : contexts.get(i);
      events.add(
          event(
              60 * minutesAndSeconds[2 * i] + minutesAndSeconds[2 * i + 1],
              side + " " + labels.get(i)));
    }
    int inHeader = numbers.unsigned(EVENT_COUNT);
    for (int i = 0; i < inHeader && inHeader <= MAX_HEADER_EVENTS; i++) {
      Event event =
          event(numbers.decimal(EVENT_TIMES + 4 * i), Input.textAt(bytes, EVENT_LABELS + 4 * i, 4));
      if (events.stream()
          .limit(count)
          .noneMatch(known -> Math.abs(known.timeS() - event.timeS()) < 1e-4)) {
        events.add(event);
      }
    }
    return events.stream()
        .filter(event -> Math.abs(event.timeS()) < 1e9)
        .sorted(Comparator.comparingDouble(Event::timeS))
        .toList();
  }

  private static Event event(double timeS, String text) {
    return TableEvents.marker(timeS, text.isBlank() ? "Event" : text.strip());
  }
}
