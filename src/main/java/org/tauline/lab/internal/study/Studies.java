package org.tauline.lab.internal.study;

import static org.tauline.text.internal.Problems.refusal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.tauline.archive.Document;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.lab.Analyses;
import org.tauline.lab.Lab;
import org.tauline.predict.Progress;
import org.tauline.text.BadInputException;
import org.tauline.text.Spelling;

/**
 * Finds a lab's studies, their sessions and their grids. A study exists as soon as it is planned or
 * a session is labelled with it, so whoever labels a session has nothing else to store.
 */
public final class Studies {

  private final Lab lab;

  public Studies(Lab lab) {
    this.lab = lab;
  }

  public List<String> names() {
    Map<String, String> byKey = new LinkedHashMap<>();
    Stream.concat(
            lab.store().studies().keySet().stream(),
            lab.store().headings().stream().map(session -> Labels.of(session).study()))
        .distinct()
        .filter(Labels::isName)
        .forEach(name -> byKey.putIfAbsent(Labels.key(name), name));
    return byKey.values().stream().sorted(Numbering.ORDER).toList();
  }

  /** The study, completed from its sessions. Letter case and spacing in its name do not matter. */
  public Study find(String name) {
    return complete(name, labelled(name));
  }

  /**
   * The study's sessions, oldest first, with their labels spelled as the study spells them. Those
   * that are excluded are among them; deleted ones are not.
   */
  public List<SessionInfo> sessions(Study study) {
    return spelled(study, labelled(study.name()));
  }

  /** What is done, missing or doubtful. */
  public Grid grid(String name) {
    return grid(name, seriousWarnings(labelled(name), Progress.NONE));
  }

  /** The grid without the results' warnings, which is enough to tell who is due for what. */
  public Grid schedule(String name) {
    return grid(name, Map.of());
  }

  /** The grid with {@link #seriousWarnings} that were read before. */
  public Grid grid(String name, Map<Long, String> warnings) {
    List<SessionInfo> sessions = labelled(name);
    return grid(complete(name, sessions), sessions, warnings);
  }

  /** By session. This reads every stored result, and so is the slow part of a large grid. */
  public Map<Long, String> seriousWarnings(List<SessionInfo> sessions, Progress progress) {
    Map<Long, String> warnings = new HashMap<>();
    for (int i = 0; i < sessions.size(); i++) {
      progress.report("Checking the results", i, sessions.size());
      long id = sessions.get(i).id();
      try {
        lab.store().documents(id, Document.Kind.RESULT).stream()
            .filter(document -> document.name().equals(Analyses.RESULT_NAME))
            .findFirst()
            .flatMap(SeriousWarnings::in)
            .ifPresent(warning -> warnings.put(id, warning));
      } catch (BadInputException damaged) {
        warnings.put(id, "Its stored result cannot be read; analyse it again");
      }
    }
    return warnings;
  }

  Grid grid(Study study, List<SessionInfo> labelled, Map<Long, String> warnings) {
    List<SessionInfo> sessions = spelled(study, labelled);
    return GridLayout.of(study, sessions, new Doubts(study, sessions, sameProtocol(), warnings));
  }

  /** A session keeps the name that is written in its protocol, which may not be the file's. */
  private BiPredicate<String, String> sameProtocol() {
    Map<String, String> written = new HashMap<>();
    return (planned, name) ->
        planned.equalsIgnoreCase(name)
            || written.computeIfAbsent(planned, this::nameWrittenIn).equals(name);
  }

  String nameWrittenIn(String protocol) {
    try {
      return lab.protocol(protocol).name();
    } catch (BadInputException gone) {
      return protocol;
    }
  }

  /** The study as it was last saved, if it ever was. */
  Optional<Study> stored(String name) {
    return lab.store().studies().entrySet().stream()
        .filter(entry -> Labels.same(entry.getKey(), name))
        .findFirst()
        .map(entry -> StudyJson.parse("The study " + entry.getKey(), entry.getValue()));
  }

  void save(Study study) {
    lab.store().saveStudy(study.name(), StudyJson.write(study));
  }

  List<SessionInfo> labelled(String name) {
    return lab.store().headings().stream()
        .filter(session -> !name.isBlank() && Labels.same(Labels.of(session).study(), name))
        .toList();
  }

  Study complete(String name, List<SessionInfo> sessions) {
    Optional<Study> known =
        stored(name)
            .or(
                () ->
                    sessions.stream()
                        .findFirst()
                        .map(first -> Study.named(Labels.of(first).study())));
    if (known.isEmpty()) {
      List<String> names = names();
      String advice = names.isEmpty() ? "this lab has none yet" : Spelling.mend(name, names);
      throw refusal("no-such-study", "There is no study '{study}'; {}", name, advice);
    }
    return ImpliedPlan.complete(known.get(), sessions);
  }

  private static List<SessionInfo> spelled(Study study, List<SessionInfo> sessions) {
    return sessions.stream()
        .map(
            session -> {
              Labels labels = Labels.of(session);
              Labels right = study.spelled(labels);
              return right.equals(labels)
                  ? session
                  : session.withMetadata(right.writtenTo(session.metadata()));
            })
        .toList();
  }
}
