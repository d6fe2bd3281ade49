package org.tauline.lab.internal.study;

import static org.tauline.text.internal.Problems.sentence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.lab.internal.study.Doubt.Kind;

/** Finds what is doubtful about a study's sessions. */
final class Doubts {
  private static final Comparator<Doubt> BY_KIND = Comparator.comparing(Doubt::kind);

  private final Study study;
  private final boolean hasRealData;
  private final BiPredicate<String, String> sameProtocol;
  private final Map<Long, String> seriousWarnings;

  /**
   * @param sameProtocol whether a planned protocol is the one whose name a session keeps
   * @param seriousWarnings by session
   */
  Doubts(
      Study study,
      List<SessionInfo> sessions,
      BiPredicate<String, String> sameProtocol,
      Map<Long, String> seriousWarnings) {
    this.study = study;
    this.hasRealData = sessions.stream().anyMatch(each -> isIncluded(each) && !each.simulated());
    this.sameProtocol = sameProtocol;
    this.seriousWarnings = seriousWarnings;
  }

  /** Whether a session stands for its test, so that the test need not be run again. */
  static boolean counts(SessionInfo session) {
    return isIncluded(session) && cutShort(session).filter(k -> !k.isAcceptedIn(session)).isEmpty();
  }

  static @Nullable SessionInfo firstCounted(List<SessionInfo> sessions) {
    for (SessionInfo session : sessions) {
      if (counts(session)) {
        return session;
      }
    }
    return null;
  }

  private static boolean isIncluded(SessionInfo session) {
    return Labels.exclusion(session).isEmpty();
  }

  private static Optional<Kind> cutShort(SessionInfo session) {
    return switch (session.status()) {
      case ABORTED -> Optional.of(Kind.ABORTED);
      case INTERRUPTED -> Optional.of(Kind.INTERRUPTED);
      case RECORDING, COMPLETED, IMPORTED -> Optional.empty();
    };
  }

  /** A cell with its own doubts, and those of the others that concern its sessions. */
  Grid.Cell cell(PlannedTest test, List<SessionInfo> sessions, List<Doubt> others) {
    List<Doubt> found = new ArrayList<>();
    SessionInfo counted = null;
    boolean anyIncluded = false;
    for (SessionInfo session : sessions) {
      List<Doubt> own = ofSession(session);
      for (Doubt other : others) {
        if (other.sessionId() == session.id()) {
          own.add(other);
        }
      }
      if (counted != null && counts(session)) {
        own.add(doubt(Kind.TWICE, session, "repeats session {}", counted.id()));
      } else if (counts(session)) {
        counted = session;
      }
      own.removeIf(doubt -> doubt.canBeAccepted() && doubt.kind().isAcceptedIn(session));
      found.addAll(own);
      anyIncluded |= isIncluded(session);
    }
    if (anyIncluded) {
      found.removeIf(doubt -> doubt.kind() == Kind.EXCLUDED);
    }
    found.sort(BY_KIND);
    return new Grid.Cell(test, List.copyOf(sessions), List.copyOf(found), counted == null);
  }

  private List<Doubt> ofSession(SessionInfo session) {
    List<Doubt> found = new ArrayList<>();
    Optional<String> exclusion = Labels.exclusion(session);
    if (exclusion.isPresent()) {
      found.add(doubt(Kind.EXCLUDED, session, "is excluded: {}", exclusion.get()));
      return found;
    }
    String why = session.metadata().getOrDefault("ended_because", "the recording broke off");
    cutShort(session).ifPresent(kind -> found.add(doubt(kind, session, "ended early: {}", why)));
    Labels labels = Labels.of(session);
    String planned =
        PlannedTest.of(study, session.participant().code(), labels.visit(), labels.condition())
            .protocol();
    if (!planned.isEmpty() && !sameProtocol.test(planned, session.protocolName())) {
      String ran = session.protocolName().isEmpty() ? "no protocol" : session.protocolName();
      found.add(
          doubt(Kind.WRONG_PROTOCOL, session, "followed {}, but {} is planned", ran, planned));
    }
    if (session.simulated() && hasRealData) {
      found.add(doubt(Kind.SIMULATED, session, "is simulated, in a study with real data"));
    }
    String warning = seriousWarnings.get(session.id());
    if (warning != null && counts(session)) {
      found.add(doubt(Kind.WARNING, session, "has a warning: {}", warning));
    }
    return found;
  }

  /**
   * For a visit whose condition depends on the participant.
   *
   * @param planned by their order; empty if they have none
   * @param doneBefore the conditions of the visits that this one should differ from
   */
  List<Doubt> ofCondition(List<SessionInfo> sessions, String planned, List<String> doneBefore) {
    List<Doubt> found = new ArrayList<>();
    for (SessionInfo session : sessions.stream().filter(Doubts::counts).toList()) {
      String condition = Labels.of(session).condition();
      if (study.condition(condition).isEmpty()) {
        found.add(doubt(Kind.WRONG_CONDITION, session, "has none of the study's conditions"));
      } else if (!planned.isEmpty() && !planned.equals(condition)) {
        Kind kind =
            study.design() == Study.Design.PARALLEL ? Kind.WRONG_CONDITION : Kind.WRONG_ORDER;
        found.add(doubt(kind, session, "is {}, but {} is planned", condition, planned));
      }
      if (!condition.isEmpty() && doneBefore.contains(condition)) {
        found.add(doubt(Kind.TWICE, session, "is {}, as an earlier visit was", condition));
      }
    }
    return found;
  }

  /** Sessions that began after a test that is planned later. The tests come in planned order. */
  List<Doubt> ofSequence(List<List<SessionInfo>> tests) {
    List<Doubt> found = new ArrayList<>();
    if (study.ordering() == Study.Ordering.FREE) {
      return found;
    }
    SessionInfo earliestLater = null;
    for (int i = tests.size() - 1; i >= 0; i--) {
      SessionInfo session = firstCounted(tests.get(i));
      if (session == null || !isDated(session)) {
        continue;
      }
      if (earliestLater != null && session.startedAt().isAfter(earliestLater.startedAt())) {
        String words = "was run after session {}, but is planned before it";
        found.add(doubt(Kind.WRONG_ORDER, session, words, earliestLater.id()));
      } else {
        earliestLater = session;
      }
    }
    return found;
  }

  /** An import whose file has no clock is dated by when it was saved or read. */
  private static boolean isDated(SessionInfo session) {
    return session.status() != SessionStatus.IMPORTED
        || "the file's clock".equals(session.metadata().get("start_time_from"));
  }

  private static Doubt doubt(Kind kind, SessionInfo session, String words, Object... values) {
    return new Doubt(kind, session.id(), "Session " + session.id() + " " + sentence(words, values));
  }
}
