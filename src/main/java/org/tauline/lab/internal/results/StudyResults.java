package org.tauline.lab.internal.results;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Result;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.export.AnalysedSession;
import org.tauline.files.export.SessionResults;
import org.tauline.files.export.Sheet;
import org.tauline.files.export.internal.LongSheet;
import org.tauline.files.export.internal.PlacedSession;
import org.tauline.files.export.internal.WideSheet;
import org.tauline.lab.Exports;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.study.Studies;
import org.tauline.predict.Progress;

/** Selects many sessions, analyses them on all cores, and writes their table. */
public final class StudyResults {
  /** A row for each session, or for each estimate and condition. */
  public enum Shape {
    WIDE,
    LONG;

    public Sheet of(List<PlacedSession> sessions) {
      return this == WIDE ? WideSheet.of(sessions) : LongSheet.of(sessions);
    }
  }

  private final Lab lab;
  private final Exports exports;

  public StudyResults(Lab lab) {
    this.lab = lab;
    exports = new Exports(lab);
  }

  /** A study's sessions. A name that the lab does not know is refused. */
  public Selection select(String study, boolean withExcluded) {
    return Selection.of(sessionsOf(study), withExcluded);
  }

  /** Those that are excluded among them. */
  public List<SessionInfo> sessionsOf(String study) {
    Studies studies = new Studies(lab);
    return studies.sessions(studies.find(study));
  }

  /** These sessions, in this order. */
  public Selection select(List<Long> ids, boolean withExcluded) {
    Sessions sessions = new Sessions(lab);
    Map<Long, SessionInfo> listed =
        sessions.headings().stream()
            .collect(Collectors.toMap(SessionInfo::id, Function.identity()));
    return Selection.of(
        ids.stream()
            .map(id -> listed.computeIfAbsent(id, any -> sessions.find(id).info()))
            .toList(),
        withExcluded);
  }

  public Analysed analyse(Selection selection, boolean deidentify, Progress progress) {
    return analyse("Analysing", selection, deidentify, session -> {}, progress);
  }

  /** The same, where each session is also handed to {@code use} while its samples are at hand. */
  Analysed analyse(
      String stage,
      Selection selection,
      boolean deidentify,
      Consumer<AnalysedSession> use,
      Progress progress) {
    Map<String, Layout> layouts = new ConcurrentHashMap<>();
    Map<Long, SessionInfo> stored = new HashMap<>();
    selection.kept().forEach(info -> stored.put(info.id(), info));
    Set<Long> outdated = new ConcurrentSkipListSet<>();
    LongFunction<PlacedSession> job =
        id -> {
          AnalysedSession analysed = exports.analysed(id, deidentify);
          use.accept(analysed);
          if (StoredResults.of(analysed.session()).contradict(analysed.findings())) {
            outdated.add(id);
          }
          SessionInfo info = stored.getOrDefault(id, analysed.info());
          String study = Labels.of(info).study();
          return new PlacedSession(
              new SessionResults(
                  analysed.info(), analysed.dataLabel(), withoutPlots(analysed.findings())),
              !Labels.isName(study)
                  ? Layout.alone(analysed.info())
                  : layouts
                      .computeIfAbsent(study, name -> new Layout(lab, name))
                      .place(info, analysed.info()));
        };
    Batch<PlacedSession> batch = Batch.run(stage, selection.ids(), job, progress);
    return new Analysed(selection, deidentify, batch, List.copyOf(outdated));
  }

  /** As CSV or xlsx, by the file's extension. If it is cancelled, nothing is written. */
  public Analysed writeTable(
      Selection selection, Shape shape, Path file, Exports.Options options, Progress progress) {
    exports.checkTarget(file, options.overwrite(), "csv", "xlsx");
    Analysed analysed = analyse(selection, options.deidentify(), progress);
    exports.writeTable(shape.of(analysed.sessions()), file, options.overwrite());
    return analysed;
  }

  /** Plots hold every breath, which thousands of sessions would not fit in memory with. */
  private static Findings withoutPlots(Findings findings) {
    List<Result> results =
        findings.results().stream()
            .map(
                each ->
                    new Result(
                        each.key(),
                        each.title(),
                        each.method(),
                        each.version(),
                        each.summary(),
                        each.settings(),
                        each.estimates(),
                        each.tables(),
                        List.of(),
                        each.warnings(),
                        each.declineReason()))
            .toList();
    return new Findings(results, findings.warnings(), findings.simulated(), findings.predicted());
  }
}
