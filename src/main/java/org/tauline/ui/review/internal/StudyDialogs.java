package org.tauline.ui.review.internal;

import java.util.List;
import java.util.function.Function;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.VBox;
import org.tauline.lab.Exports;
import org.tauline.lab.internal.results.Selection;
import org.tauline.lab.internal.results.StudyExport;
import org.tauline.lab.internal.results.StudyResults;
import org.tauline.text.SafeFiles;
import org.tauline.ui.common.FilePicker;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** Asks how to tabulate, export, report or re-analyse a study, and does it with progress. */
public final class StudyDialogs {
  private final Shell shell;
  private final StudyResults results;

  public StudyDialogs(Shell shell) {
    this.shell = shell;
    results = new StudyResults(shell.lab());
  }

  public void report(String study) {
    ReportDialog.open(shell, study);
  }

  /** {@code changed} runs after results were stored. */
  public void reanalyse(String study, Runnable changed) {
    new ReanalysisDialog(shell, study, changed).show();
  }

  public void table(String study) {
    table(
        "The results of " + study + ", each from its session's saved settings.",
        SafeFiles.fileName(study) + "-results",
        true,
        withExcluded -> results.select(study, withExcluded));
  }

  /** Of the sessions that a search has found. */
  public void table(List<Long> ids) {
    table(
        "The sessions in the list (%s now), each from its saved settings. Search first to narrow it."
            .formatted(ids.size()),
        "results",
        false,
        withExcluded -> results.select(ids, withExcluded));
  }

  private void table(
      String advice, String stem, boolean longFirst, Function<Boolean, Selection> select) {
    ToggleGroup shapes = new ToggleGroup();
    RadioButton wide = Parts.option("shape-wide", "A row for each session", shapes);
    RadioButton tall =
        Parts.option(
            "shape-long", "A row for each estimate and condition, for R, pandas or SPSS", shapes);
    ToggleGroup kinds = new ToggleGroup();
    RadioButton workbook = Parts.option("format-xlsx", "Excel workbook", kinds);
    RadioButton csv = Parts.option("format-csv", "CSV", kinds);
    (longFirst ? List.of(tall, csv) : List.of(wide, workbook))
        .forEach(option -> option.setSelected(true));
    CheckBox withExcluded = ExportChoices.withExcludedBox();
    CheckBox deidentify = ExportChoices.deidentifyBox();
    Runnable choose =
        () -> {
          StudyResults.Shape shape =
              tall.isSelected() ? StudyResults.Shape.LONG : StudyResults.Shape.WIDE;
          Exports.Options options = new Exports.Options(true, deidentify.isSelected());
          boolean all = withExcluded.isSelected();
          String name =
              stem + (tall.isSelected() ? "-long" : "") + (csv.isSelected() ? ".csv" : ".xlsx");
          FilePicker.save(
              shell,
              "Save the table",
              name,
              file ->
                  shell
                      .work()
                      .run(
                          "Tabulating the results",
                          job -> results.writeTable(select.apply(all), shape, file, options, job),
                          analysed ->
                              ExportChoices.tell(
                                  shell, "Wrote " + file, analysed.warningsFor(shape))));
        };
    VBox form =
        new VBox(
            14,
            Ui.text(advice, "advice"),
            Ui.column(wide, tall),
            Ui.row(workbook, csv),
            withExcluded,
            deidentify);
    shell.dialogs().show("Table of results", form, shell.dialogs().ok("Choose where…", choose));
  }

  public void export(String study) {
    ExportChoices kinds = new ExportChoices(StudyExport.Kind.CSV);
    CheckBox withExcluded = ExportChoices.withExcludedBox();
    CheckBox deidentify = ExportChoices.deidentifyBox();
    Runnable choose =
        () -> {
          StudyExport.Kind kind = kinds.chosen();
          Exports.Options options = new Exports.Options(true, deidentify.isSelected());
          boolean all = withExcluded.isSelected();
          StudyExport export = new StudyExport(shell.lab());
          FilePicker.save(
              shell,
              "Name a new folder for the study",
              SafeFiles.fileName(study),
              folder ->
                  shell
                      .work()
                      .run(
                          "Exporting " + study,
                          job ->
                              export.write(results.select(study, all), kind, folder, options, job),
                          written ->
                              ExportChoices.tell(shell, "Wrote " + folder, written.warnings())));
        };
    Label advice =
        Ui.text("One folder, with both tables of results and each session as:", "advice");
    VBox form = new VBox(14, advice, kinds.view(), withExcluded, deidentify);
    shell.dialogs().show("Export " + study, form, shell.dialogs().ok("Choose where…", choose));
  }
}
