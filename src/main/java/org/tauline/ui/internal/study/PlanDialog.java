package org.tauline.ui.internal.study;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import org.tauline.archive.internal.study.Study;
import org.tauline.lab.Catalog;
import org.tauline.lab.internal.study.Plans;
import org.tauline.lab.internal.study.Renames;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;
import org.tauline.ui.internal.SavingDialog;

/** Makes a study's plan, changes it or deletes it. {@code done} gets the study's name. */
final class PlanDialog {
  private static final double WIDTH_EM = 58;

  private PlanDialog() {}

  static void create(Shell shell, List<String> taken, Consumer<String> done) {
    Study suggested =
        new Study(
            NameList.numbered("Study", 1, taken),
            Study.Design.CROSSOVER,
            Study.Ordering.COUNTERBALANCED,
            0,
            "prbs",
            List.of(),
            List.of(new Study.Visit("Visit 1", ""), new Study.Visit("Visit 2", "")),
            List.of(new Study.Condition("Control", ""), new Study.Condition("Treatment", "")),
            "",
            List.of());
    withForm(
        shell,
        suggested,
        form -> {
          SavingDialog dialog = new SavingDialog(shell);
          Runnable store =
              () -> {
                Study plan = form.plan(Plans.blank(form.name()).seed());
                dialog.store(
                    "Saving the study", () -> new Plans(shell.lab()).create(plan).name(), done);
              };
          dialog.show("Plan a study", WIDTH_EM, form.view(), dialog.button("Save", store));
        });
  }

  static void edit(Shell shell, Study study, Consumer<String> done) {
    Plans plans = new Plans(shell.lab());
    withForm(
        shell,
        study,
        form -> {
          SavingDialog dialog = new SavingDialog(shell);
          Runnable store =
              () -> {
                Study plan = form.plan(study.seed());
                Renames renames = form.renames();
                dialog.store(
                    "Saving the study",
                    () -> plans.change(study.name(), renames, old -> plan).name(),
                    done);
              };
          Runnable delete =
              () ->
                  dialog.store(
                      "Deleting the study",
                      () -> plans.delete(study.name()),
                      gone -> done.accept(""));
          String loss =
              "Its plan and its participants' orders are lost. The participants stay in the lab.";
          Button ask =
              Ui.button(
                  "delete-study",
                  "Delete…",
                  () -> shell.confirm("Delete " + study.name() + "?", loss, "Delete", delete));
          dialog.show(
              "The plan of " + study.name(),
              WIDTH_EM,
              form.view(),
              ask,
              dialog.button("Save", store));
        });
  }

  private static void withForm(Shell shell, Study start, Consumer<PlanForm> show) {
    shell.read(
        "Listing the protocols",
        () ->
            shell.lab().catalog().names(Catalog.Shelf.PROTOCOLS).stream()
                .sorted(Comparator.comparing(name -> name.startsWith("example-")))
                .toList(),
        protocols -> show.accept(new PlanForm(start, protocols)));
  }
}
