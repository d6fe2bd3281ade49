package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.scene.control.ComboBox;
import org.junit.jupiter.api.Test;
import org.tauline.analysis.Analysis;
import org.tauline.archive.internal.history.History;
import org.tauline.lab.Analyses;
import org.tauline.testing.MadeUpStudy;
import org.tauline.testing.Slow;
import org.tauline.ui.review.internal.StudyDialogs;

/** The dialogs that report, tabulate, export and re-analyse a study, and a person's trend. */
@Slow
class StudyResultsWindowTest extends WindowTestBase {
  @Override
  protected void prepareLab() {
    MadeUpStudy study = new MadeUpStudy(lab.store());
    for (int person = 1; person <= 2; person++) {
      study.ramp(MadeUpStudy.heading("P" + person, 1, "", Map.of()), 3000);
      study.ramp(MadeUpStudy.heading("P" + person, 2, "", Map.of()), 3000 + 100 * person);
    }
  }

  @Test
  void aReportIsWrittenOnceItsMarginMakesSense() throws IOException {
    onWindow(() -> new StudyDialogs(shell).report(MadeUpStudy.NAME));
    fill("#report-margin", "wide");
    click("#dialog-ok");
    awaitText("Equivalence margin: ");
    screenshot("study-report");
    fill("#report-margin", "5%");
    click("#dialog-ok");
    Path file = folder.resolve("report.html");
    chooseFile(file);
    awaitText("Wrote " + file);
    assertThat(Files.readString(file)).contains("Equivalence within 5 %", "visit 2 minus visit 1");
  }

  @Test
  void aStudyIsExportedAndAReanalysisStoresNothingUntilItsChangesWereShown() throws IOException {
    onWindow(() -> new StudyDialogs(shell).export(MadeUpStudy.NAME));
    click("#format-bundle");
    click("#dialog-ok");
    chooseFile(folder.resolve("study"));
    awaitText("Wrote ");
    assertThat(folder.resolve("study/P2_visit_2_session-4.zip")).exists();

    AtomicBoolean told = new AtomicBoolean();
    onWindow(() -> new StudyDialogs(shell).reanalyse(MadeUpStudy.NAME, () -> told.set(true)));
    ComboBox<?> settings = find("#reanalyse-setting", ComboBox.class);
    onWindow(() -> settings.getSelectionModel().select(0));
    ComboBox<?> method = find("#reanalyse-method", ComboBox.class);
    onWindow(() -> method.getSelectionModel().select(1 + Analysis.methodNames().indexOf("stages")));
    screenshot("study-reanalyse");
    click("#dialog-ok");
    awaitText("4 sessions would change");
    screenshot("study-reanalyse-changes");
    assertThat(History.of(lab.store().session(1)).changes()).isEmpty();
    click("#dialog-ok");
    await("the screen to be told", told::get);
    assertThat(Analyses.settings(lab.store().session(4)).values())
        .containsEntry("method", "stages");
  }

  @Test
  void theLongTableIsWrittenAndATrendSaysThatTheErrorIsNotKnown() throws IOException {
    onWindow(() -> new StudyDialogs(shell).table(MadeUpStudy.NAME));
    screenshot("study-table");
    click("#dialog-ok");
    Path file = folder.resolve("long.csv");
    chooseFile(file);
    awaitText("Wrote " + file);
    assertThat(Files.readString(file)).contains("P2,Nitrate,visit 2,,,vo2_peak_ml_min,");
    click("Review");
    click("Trend");
    awaitText("The error between days is not known");
    screenshot("trend");
  }
}
