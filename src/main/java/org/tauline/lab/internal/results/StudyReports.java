package org.tauline.lab.internal.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Study;
import org.tauline.files.export.internal.PlacedSession;
import org.tauline.files.report.Report;
import org.tauline.files.report.internal.LeftOut;
import org.tauline.files.report.internal.Outcomes;
import org.tauline.files.report.internal.Questions;
import org.tauline.files.report.internal.StudySummary;
import org.tauline.files.report.internal.SummaryJson;
import org.tauline.lab.Exports;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.study.Numbering;
import org.tauline.predict.Progress;
import org.tauline.text.Json;
import org.tauline.text.Problem;
import org.tauline.text.SafeFiles;

/** Makes a study's report, as a page or as numbers. */
public final class StudyReports {
  private final Lab lab;
  private final Exports exports;
  private final StudyResults results;

  public StudyReports(Lab lab) {
    this.lab = lab;
    exports = new Exports(lab);
    results = new StudyResults(lab);
  }

  /** The slow part, after which the report can be asked for in several ways. */
  public Analysed analyse(String study, boolean deidentify, Progress progress) {
    return results.analyse(results.select(study, false), deidentify, progress);
  }

  public StudySummary summarise(String study, Analysed analysed, Questions questions) {
    Layout layout = new Layout(lab, study);
    UnaryOperator<SessionInfo> shown =
        analysed.deidentified() ? exports::deidentified : UnaryOperator.identity();
    List<LeftOut> leftOut = new ArrayList<>();
    for (SessionInfo info : analysed.selection().passedOver()) {
      leftOut.add(LeftOut.of(shown.apply(info), Selection.why(shown.apply(info))));
    }
    for (SessionInfo info : analysed.selection().kept()) {
      RuntimeException failure = analysed.batch().failed().get(info.id());
      if (failure != null) {
        // The cause may name a path or a person.
        String cause = analysed.deidentified() ? "" : ": " + Problem.of(failure).text();
        leftOut.add(LeftOut.of(shown.apply(info), "it could not be analysed" + cause));
      }
    }
    List<PlacedSession> counted = new ArrayList<>();
    for (PlacedSession session : analysed.sessions()) {
      if (session.measurements().isEmpty()) {
        leftOut.add(LeftOut.of(session.info(), "it has no estimate: " + session.whyNoEstimate()));
      } else {
        counted.add(session);
      }
    }
    for (Study.Enrolment person : layout.untested()) {
      String code = analysed.deidentified() ? exports.pseudonym(person.code()) : person.code();
      leftOut.add(
          new LeftOut(
              0,
              code,
              "",
              "",
              person.withdrawn() ? "withdrew before any test" : "has no test yet"));
    }
    counted.sort(Comparator.comparing(PlacedSession::participant, Numbering.ORDER));
    return new StudySummary(
        counted.isEmpty() ? layout.plan().name() : counted.get(0).placement().labels().study(),
        counted,
        leftOut,
        Outcomes.of(counted, layout.order(), questions),
        Lab.version());
  }

  /** Refuses a name that {@link #write} would, before time is spent on the analysis. */
  public void check(Path file, boolean overwrite) {
    exports.checkTarget(file, overwrite, "html", "pdf", "json", "htm");
  }

  /** As HTML, PDF or JSON, by the file's extension. */
  public void write(StudySummary summary, Path file, boolean overwrite) {
    check(file, overwrite);
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      SafeFiles.writeText(file, overwrite, Json.pretty(SummaryJson.of(summary)));
    } else {
      exports.writeReport(Report.ofStudy(summary), file, overwrite);
    }
  }
}
