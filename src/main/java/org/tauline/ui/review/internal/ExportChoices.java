package org.tauline.ui.review.internal;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.GridPane;
import org.tauline.lab.internal.results.StudyExport;
import org.tauline.text.Keys;
import org.tauline.ui.common.Hints;
import org.tauline.ui.common.Parts;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;

/** The controls that the exports of one session and of a study share. */
public final class ExportChoices {
  private final ToggleGroup kinds = new ToggleGroup();
  private final GridPane options = new GridPane(18, 8);

  public ExportChoices(StudyExport.Kind first) {
    for (StudyExport.Kind kind : StudyExport.Kind.values()) {
      List<String> words = titleAndUse(kind);
      RadioButton option = Parts.option("format-" + Keys.of(kind), words.get(0), kinds);
      option.setUserData(kind);
      option.setSelected(kind == first);
      options.addRow(options.getRowCount(), option, Ui.label(words.get(1), "caption"));
    }
  }

  private static List<String> titleAndUse(StudyExport.Kind kind) {
    return switch (kind) {
      case PDF -> List.of("Report, PDF", "To print or file");
      case HTML -> List.of("Report, HTML", "One page for any browser");
      case XLSX -> List.of("Excel workbook", "Results, streams and events, a sheet each");
      case CSV -> List.of("CSV tables", "A new folder with every sample");
      case XDF -> List.of("XDF", "For Lab Streaming Layer tools");
      case BUNDLE -> List.of("Tauline bundle", "The whole session, for another lab to import");
    };
  }

  public Node view() {
    return options;
  }

  public StudyExport.Kind chosen() {
    return (StudyExport.Kind) kinds.getSelectedToggle().getUserData();
  }

  public static CheckBox deidentifyBox() {
    return Ui.named(
        "deidentify",
        new CheckBox("De-identify: a pseudonym, and no dates, free text or source files"));
  }

  static CheckBox withExcludedBox() {
    return Ui.named("with-excluded", new CheckBox("Include excluded sessions, marked as such"));
  }

  /** Says what was written, and the first few things that the user should know about it. */
  public static void tell(Shell shell, String done, List<String> warnings) {
    int shown = 3;
    List<String> sentences = new ArrayList<>(List.of(done));
    sentences.addAll(Hints.forWindow(warnings).stream().limit(shown).toList());
    Tone tone = warnings.isEmpty() ? Tone.GOOD : Tone.WARNING;
    if (warnings.size() <= shown) {
      shell.banners().show(tone, String.join(". ", sentences));
      return;
    }
    Runnable showAll = () -> shell.dialogs().show(done, scrolled(Ui.warnings(warnings)));
    Button all = Ui.button("all-warnings", "Show all " + warnings.size(), showAll);
    shell.banners().show(tone, String.join(". ", sentences), all);
  }

  /** A list of any length, at a size that suits a dialog. */
  static Node scrolled(List<? extends Node> lines) {
    ScrollPane pane = Ui.scrolling(Ui.column(lines.toArray(Node[]::new)));
    pane.setPrefSize(680, 340);
    return pane;
  }
}
