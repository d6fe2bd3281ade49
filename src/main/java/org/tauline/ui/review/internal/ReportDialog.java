package org.tauline.ui.review.internal;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.tauline.analysis.statistics.internal.Criteria;
import org.tauline.analysis.statistics.internal.Factor;
import org.tauline.files.report.internal.Outcome;
import org.tauline.files.report.internal.Outcomes;
import org.tauline.files.report.internal.Questions;
import org.tauline.files.report.internal.StudySummary;
import org.tauline.lab.internal.results.Analysed;
import org.tauline.lab.internal.results.StudyReports;
import org.tauline.lab.internal.results.StudyResults;
import org.tauline.text.BadInputException;
import org.tauline.text.Option;
import org.tauline.text.SafeFiles;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.FilePicker;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** Analyses a study, asks what its report should give in full, and writes it. */
final class ReportDialog {
  private final Shell shell;
  private final String study;
  private final StudyReports reports;
  private final Analysed analysed;
  private final Map<String, CheckBox> estimates = new LinkedHashMap<>();
  private final TextField margin = box(Criteria.MARGIN, "13%");
  private final TextField change = box(Criteria.CHANGE, "2.5, 5, 10 and 20%");
  private final TextField dayError = box(Criteria.DAY_ERROR, "From the study");
  private final ComboBox<String> reference;
  private final ToggleGroup formats = new ToggleGroup();
  private final CheckBox deidentify = ExportChoices.deidentifyBox();
  private final Label fault = Ui.named("report-fault", Ui.text("", Styles.DANGER));

  private record Preview(Analysed analysed, StudySummary summary) {}

  private ReportDialog(Shell shell, String study, Preview preview) {
    this.shell = shell;
    this.study = study;
    reports = new StudyReports(shell.lab());
    analysed = preview.analysed;
    Set<String> labels = new LinkedHashSet<>(List.of(""));
    for (Outcome outcome : preview.summary.outcomes()) {
      String key = outcome.variable().key();
      CheckBox box = new CheckBox(outcome.title() + ": " + outcome.quantity().heading());
      box.setMnemonicParsing(false);
      box.setSelected(outcome.isMain());
      estimates.putIfAbsent(key, Ui.named("estimate-" + key.replace('.', '-'), box));
      Stream.of(Factor.values())
          .forEach(factor -> labels.addAll(outcome.statistics().cells().levels(factor)));
    }
    reference =
        Ui.choice(
            "report-reference",
            List.copyOf(labels),
            name -> name.isEmpty() ? "As the study has it" : name);
    reference.setValue("");
  }

  static void open(Shell shell, String study) {
    StudyReports reports = new StudyReports(shell.lab());
    shell
        .work()
        .run(
            "Analysing " + study,
            job -> {
              Analysed analysed = reports.analyse(study, false, job);
              return new Preview(analysed, reports.summarise(study, analysed, Questions.DEFAULTS));
            },
            preview -> new ReportDialog(shell, study, preview).show(preview.summary));
  }

  private static TextField box(Option option, String prompt) {
    TextField box = Ui.named("report-" + option.key(), new TextField());
    box.setPromptText(prompt);
    box.setTooltip(new Tooltip(option.help()));
    return box;
  }

  private void show(StudySummary summary) {
    String counts =
        "People: %d. Sessions counted: %d. Left out: %d."
            .formatted(summary.people(), summary.sessions().size(), summary.leftOut().size());
    ScrollPane list = Ui.scrolling(new VBox(6, estimates.values().toArray(Node[]::new)));
    list.setPrefSize(640, 150);
    HBox kinds =
        Ui.row(
            format("html", "HTML"), format("pdf", "PDF"), format("json", "Numbers only, as JSON"));
    formats.selectToggle(formats.getToggles().get(0));
    Ui.shownWhen(fault.textProperty().isNotEmpty(), fault);
    VBox form =
        new VBox(
            12,
            Ui.text(counts, "advice"),
            Ui.field("Give in full; the others are listed briefly", list),
            Ui.columns(
                Ui.field("Compare with", reference), Ui.field(Criteria.MARGIN.label(), margin)),
            Ui.columns(
                Ui.field(Criteria.CHANGE.label(), change),
                Ui.field(Criteria.DAY_ERROR.label(), dayError)),
            Ui.text(
                "A size is a percentage, such as 10%, or a number in the estimate's own unit.",
                "caption"),
            kinds,
            deidentify,
            fault);
    shell
        .dialogs()
        .show("Report of " + study, form, Ui.primary("dialog-ok", "Choose where…", this::check));
  }

  private RadioButton format(String extension, String title) {
    RadioButton option = Parts.option("format-" + extension, title, formats);
    option.setUserData(extension);
    return option;
  }

  /** A mistake is shown while the dialog is still open, so that nothing has to be typed again. */
  private void check() {
    Questions questions;
    try {
      questions =
          new Questions(
              estimates.entrySet().stream()
                  .filter(each -> each.getValue().isSelected())
                  .map(Map.Entry::getKey)
                  .toList(),
              reference.getValue().isEmpty() ? List.of() : List.of(reference.getValue()),
              Criteria.parse(margin.getText(), change.getText(), dayError.getText()));
      Outcomes.check(analysed.sessions(), questions);
    } catch (BadInputException e) {
      fault.setText(Banners.explain(e));
      return;
    }
    shell.dialogs().close();
    boolean anonymous = deidentify.isSelected();
    String name =
        SafeFiles.fileName(study) + "-report." + formats.getSelectedToggle().getUserData();
    FilePicker.save(shell, "Save the report", name, file -> write(questions, anonymous, file));
  }

  private void write(Questions questions, boolean anonymous, Path file) {
    shell
        .work()
        .run(
            "Writing the report of " + study,
            job -> {
              reports.check(file, true);
              Analysed shown = anonymous ? reports.analyse(study, true, job) : analysed;
              StudySummary summary = reports.summarise(study, shown, questions);
              job.checkpoint();
              reports.write(summary, file, true);
              return shown.warningsFor(StudyResults.Shape.LONG);
            },
            warnings -> ExportChoices.tell(shell, "Wrote " + file, warnings));
  }
}
