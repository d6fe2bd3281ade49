package org.tauline.files.align;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;
import static org.tauline.text.internal.Problems.sentence;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tauline.files.read.ClockStart;
import org.tauline.signal.Event;
import org.tauline.signal.Span;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Spelling;

/**
 * Places a file on a session's clock.
 *
 * @param labZone the zone of clocks that name none
 */
public record Aligner(Clocked file, Clocked session, ZoneId labZone) {
  private static final double CLOCK_TOLERANCE_S = 30;
  private static final double LONGEST_OFFSET_S = 1e10;
  private static final int LISTED_MARKERS = 20;
  private static final Pattern NUMBERED = Pattern.compile("(.+)#(\\d{1,6})");

  public Placement place(AlignBy how) {
    Placement found = find(how);
    if (!(Math.abs(found.offsetS()) < LONGEST_OFFSET_S)) {
      throw new BadInputException(
          "An offset of " + found.offsetS() + " s cannot be right; give seconds");
    }
    return overlaps(found)
        ? found
        : found.withWarning(
            problem("no-overlap", "At this offset the file and the session do not overlap"));
  }

  private Placement find(AlignBy how) {
    if (how instanceof AlignBy.Offset typed) {
      return new Placement(
          "typed offset", typed.offsetS(), Double.NaN, "not checked against the data", List.of());
    }
    if (how instanceof AlignBy.MarkerAt marker) {
      return byMarker(marker.fileMarker(), marker.sessionS(), "a typed time");
    }
    if (how instanceof AlignBy.Markers markers) {
      Event target = marker(session, "session", markers.sessionMarker());
      return byMarker(markers.fileMarker(), target.timeS(), "'" + target.text() + "'");
    }
    if (how instanceof AlignBy.Correlation signals) {
      return new SharedSignals(file, session).place(signals);
    }
    if (how instanceof AlignBy.Auto auto) {
      return automatic(auto.fallbackOffsetS());
    }
    String side = file.clockStart().isEmpty() ? "file" : "session";
    String template =
        "The {side} states no time of day; align by a marker, a shared signal or a typed offset";
    return byClock().orElseThrow(() -> refusal("no-clock", template, side));
  }

  private Placement automatic(double fallbackOffsetS) {
    Optional<Placement> clock = byClock().filter(this::overlaps);
    Optional<Placement> correlation =
        new SharedSignals(file, session).bestShared().filter(found -> found.warnings().isEmpty());
    if (correlation.isPresent()
        && clock.isPresent()
        && Math.abs(correlation.get().offsetS() - clock.get().offsetS()) > CLOCK_TOLERANCE_S) {
      String template =
          "The clocks are {clock_error_s:1} s off this offset, so one of them is probably wrong";
      double errorS = Math.abs(clock.get().offsetS() - correlation.get().offsetS());
      return correlation.get().withWarning(problem("clocks-disagree", template, errorS));
    }
    return correlation.or(() -> clock).orElse(Placement.assumed(fallbackOffsetS));
  }

  private Optional<Placement> byClock() {
    if (file.clockStart().isEmpty() || session.clockStart().isEmpty()) {
      return Optional.empty();
    }
    ClockStart ours = file.clockStart().get();
    ClockStart theirs = session.clockStart().get();
    Instant sessionZero = theirs.instant(labZone, ours.instant(labZone, Instant.EPOCH));
    // A file whose times are times of day has its zero at midnight, so pick the day by its samples.
    double middleS =
        file.span().map(span -> span.fromS() + span.durationS() / 2).orElse(0.0)
            - session.span().map(span -> span.fromS() + span.durationS() / 2).orElse(0.0);
    double offsetS =
        Duration.between(sessionZero, ours.instant(labZone, sessionZero)).toMillis() / 1000.0;
    if (ours.date().isEmpty() || theirs.date().isEmpty()) {
      offsetS -= Math.rint((offsetS + middleS) / 86_400) * 86_400;
    }
    String zone =
        ours.zone().isPresent() == theirs.zone().isPresent()
            ? ""
            : ", with local time taken as " + labZone;
    String quality =
        "file at %s, session at %s%s; only as good as the two clocks".formatted(ours, theirs, zone);
    Placement found = new Placement("clock", offsetS, Double.NaN, quality, List.of());
    Problem apart =
        problem(
            "little-overlap",
            "By the clocks, most of the two recordings do not coincide; one clock may be wrong, or in another time zone");
    return Optional.of(sharedPart(found) >= 0.5 ? found : found.withWarning(apart));
  }

  private Placement byMarker(String fileMarker, double sessionS, String target) {
    Event marker = marker(file, "file", fileMarker);
    String template = "'{}' at {:1} s set on {} at {:1} s; only as good as the key presses";
    String quality = sentence(template, marker.text(), marker.timeS(), target, sessionS);
    return new Placement("marker", sessionS - marker.timeS(), Double.NaN, quality, List.of());
  }

  private static Event marker(Clocked in, String side, String wanted) {
    List<Event> events =
        in.recording().events().stream()
            .filter(event -> event.kind() != Event.Kind.CLICK && !event.text().isBlank())
            .sorted(Comparator.comparingDouble(Event::timeS))
            .toList();
    Matcher numbered = NUMBERED.matcher(wanted);
    boolean counted =
        numbered.matches()
            && events.stream().noneMatch(event -> event.text().equalsIgnoreCase(wanted));
    String text = counted ? numbered.group(1) : wanted;
    List<Event> matches =
        events.stream().filter(event -> event.text().equalsIgnoreCase(text.strip())).toList();
    if (matches.isEmpty()) {
      List<String> known =
          events.stream().map(Event::text).distinct().limit(LISTED_MARKERS).toList();
      String advice = known.isEmpty() ? "" : "; " + Spelling.mend(text, known);
      throw refusal("no-such-marker", "The {side} has no marker '{marker}'{}", side, text, advice);
    }
    int number = counted ? Integer.parseInt(numbered.group(2)) : 1;
    if (number < 1 || number > matches.size() || (!counted && matches.size() > 1)) {
      throw new BadInputException(
          "The %s has the marker '%s' %s times; choose from '%2$s#1' to '%2$s#%3$s'"
              .formatted(side, text, matches.size()));
    }
    return matches.get(number - 1);
  }

  private boolean overlaps(Placement placement) {
    return sharedPart(placement) > 0;
  }

  /** How much of the shorter recording lies within the other. */
  private double sharedPart(Placement placement) {
    Optional<Span> ours = file.span();
    Optional<Span> theirs = session.span();
    if (ours.isEmpty() || theirs.isEmpty()) {
      return 1;
    }
    double fromS = Math.max(ours.get().fromS() + placement.offsetS(), theirs.get().fromS());
    double toS = Math.min(ours.get().toS() + placement.offsetS(), theirs.get().toS());
    return (toS - fromS + 1) / (Math.min(ours.get().durationS(), theirs.get().durationS()) + 1);
  }
}
