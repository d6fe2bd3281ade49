package org.tauline.ui.review.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Setting;
import org.tauline.analysis.Settings;
import org.tauline.lab.internal.results.Reanalysis;
import org.tauline.lab.internal.results.Selection;
import org.tauline.lab.internal.results.StudyResults;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** Asks for settings, shows what they would change in a study, and then stores that. */
final class ReanalysisDialog {
  private static final int MAX_SESSIONS_LISTED = 200;

  private final Shell shell;
  private final String study;
  private final Runnable changed;
  private final Reanalysis reanalysis;
  private final VBox rows = new VBox(8);
  private final Map<String, Supplier<String>> typed = new LinkedHashMap<>();

  ReanalysisDialog(Shell shell, String study, Runnable changed) {
    this.shell = shell;
    this.study = study;
    this.changed = changed;
    reanalysis = new Reanalysis(shell.lab());
  }

  void show() {
    ComboBox<Setting> settings =
        Ui.choice(
            "reanalyse-setting",
            Analysis.settings(),
            each -> each.label() + (each.unit().isEmpty() ? "" : " (" + each.unit() + ")"));
    settings.setPromptText("Choose a setting to change in every session");
    settings.valueProperty().subscribe((old, chosen) -> addRow(chosen));
    Label advice =
        Ui.text(
            "Each session is analysed again with its saved settings, and with any that you choose here. You see what would change before anything is stored.",
            "advice");
    VBox form = new VBox(14, advice, settings, rows);
    form.setPrefWidth(600);
    shell
        .dialogs()
        .show("Re-analyse " + study, form, shell.dialogs().ok("Show the changes", this::preview));
  }

  private void addRow(Setting setting) {
    if (typed.containsKey(setting.key())) {
      return;
    }
    String id = "reanalyse-" + setting.key();
    List<String> choices =
        setting.equals(Analysis.METHOD) ? Analysis.methodNames() : setting.choices();
    Node control;
    if (choices.isEmpty()) {
      TextField box = Ui.named(id, new TextField());
      box.setPromptText("The default");
      typed.put(setting.key(), box::getText);
      control = box;
    } else {
      ComboBox<String> box =
          Ui.choice(
              id,
              Stream.concat(Stream.of(""), choices.stream()).toList(),
              name -> name.isEmpty() ? "The default" : name);
      box.setValue("");
      typed.put(setting.key(), box::getValue);
      control = box;
    }
    String unit = setting.unit().isEmpty() ? "" : " (" + setting.unit() + ")";
    rows.getChildren()
        .add(
            new VBox(
                2, Ui.field(setting.label() + unit, control), Ui.text(setting.help(), "caption")));
  }

  private void preview() {
    Map<String, String> values = new HashMap<>();
    typed.forEach((key, text) -> values.put(key, text.get()));
    Settings settings = new Settings(values);
    shell
        .work()
        .run(
            "Analysing " + study,
            job ->
                reanalysis.run(
                    new StudyResults(shell.lab()).select(study, false), settings, false, job),
            done -> confirm(done, settings));
  }

  private void confirm(Reanalysis.Done tried, Settings settings) {
    List<Reanalysis.Revised> changes = tried.changed();
    if (changes.isEmpty()) {
      ExportChoices.tell(shell, "No stored result of " + study + " would change", tried.warnings());
      return;
    }
    List<Node> lines = new ArrayList<>(Ui.warnings(tried.warnings()));
    changes.stream().limit(MAX_SESSIONS_LISTED).map(ReanalysisDialog::describe).forEach(lines::add);
    if (changes.size() > MAX_SESSIONS_LISTED) {
      lines.add(Ui.text("And " + (changes.size() - MAX_SESSIONS_LISTED) + " more", "advice"));
    }
    Selection affected =
        new Selection(changes.stream().map(Reanalysis.Revised::session).toList(), List.of());
    shell
        .dialogs()
        .show(
            Parts.count(changes.size(), "session") + " would change",
            ExportChoices.scrolled(lines),
            shell.dialogs().ok("Store the new results", () -> store(affected, settings)));
  }

  private static Node describe(Reanalysis.Revised revised) {
    VBox lines = new VBox(2, Ui.text(revised.name()));
    revised
        .differences()
        .forEach(
            each -> lines.getChildren().add(Ui.text(Parts.capitalised(each.text()), "caption")));
    return lines;
  }

  private void store(Selection affected, Settings settings) {
    shell
        .work()
        .run(
            "Storing the results of " + study,
            job -> {
              try {
                return reanalysis.run(affected, settings, true, job);
              } finally {
                // Sessions that were stored before a cancel have changed too.
                shell.work().onWindow(changed);
              }
            },
            done ->
                ExportChoices.tell(
                    shell,
                    "Stored new results for "
                        + Parts.count(done.changed().size(), "session")
                        + "; the history of each keeps the old ones",
                    done.warnings()));
  }
}
