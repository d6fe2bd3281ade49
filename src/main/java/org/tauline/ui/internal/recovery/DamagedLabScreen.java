package org.tauline.ui.internal.recovery;

import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.tauline.lab.Backups;
import org.tauline.text.Problem;
import org.tauline.ui.common.Screen;
import org.tauline.ui.common.Shell;
import org.tauline.ui.common.Ui;

/** All that the window shows of a lab that is damaged: why, and the ways to get it back. */
public final class DamagedLabScreen implements Screen {
  private final Shell shell;
  private final Runnable open;
  private final VBox page;

  /** {@code open} runs when the lab is sound again and the technician wants to go on. */
  public DamagedLabScreen(Shell shell, Problem damage, Runnable open) {
    this.shell = shell;
    this.open = open;
    RecoveryDialogs recovery = new RecoveryDialogs(shell, this::lookAgain);
    page =
        Ui.page(
            Ui.emptyState(
                "fas-exclamation-triangle",
                "This lab is damaged",
                damage.sentence() + ".\n\n" + RecoveryDialogs.RESCUE,
                Ui.primary("rescue", "Rescue", recovery::rescue),
                Ui.button("rebuild", "Rebuild from the second folder…", recovery::rebuild),
                Ui.button("restore", "Restore a backup…", recovery::restore)));
  }

  private void lookAgain() {
    Node sound =
        Ui.emptyState(
            "fas-check-circle",
            "The lab can be used again",
            "",
            Ui.primary("open-lab", "Open the lab", open));
    shell
        .work()
        .run(
            "Checking the lab",
            job -> new Backups(shell.lab()).check(),
            sessions -> page.getChildren().setAll(sound),
            stillDamaged -> {});
  }

  @Override
  public Node view() {
    return page;
  }
}
