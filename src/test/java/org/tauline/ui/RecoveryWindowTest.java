package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.scene.Node;
import org.junit.jupiter.api.Test;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.store.Store;

class RecoveryWindowTest extends WindowTestBase {
  private void chooseFolder(Path chosen) {
    chooseFile(chosen);
    awaitIdle();
    click("Open");
  }

  @Test
  void setUpTellsOfTheSecondFolderAndTheLabIsRebuiltFromIt() throws Exception {
    Path copies = Files.createDirectory(folder.resolve("copies"));
    awaitText("No second folder is set");
    screenshot("second-folder-none");
    click("#second-folder");
    click("#dialog-ok");
    chooseFolder(copies);
    awaitText("Copied to the second folder");

    Path unplugged = Files.move(copies, folder.resolve("unplugged"));
    MadeUpFiles.store(lab, "P01", MadeUpFiles.watch(folder));
    awaitText("The last copy to the second folder failed");
    click("#second-folder");
    awaitText("cannot be found");
    screenshot("second-folder-failed");
    Files.move(unplugged, copies);
    click("#copies-now");
    awaitText("Copied to the second folder");

    click("#go-review");
    click("#lab-menu");
    click("#rebuild");
    chooseFolder(copies);
    click("Rebuild");
    awaitText("Whole sessions: 1 (1 from the second folder)");
    click("#dialog-cancel");
    click("#lab-menu");
    click("#check-lab");
    awaitText("No damage was found in 1 session");
  }

  @Test
  void aDamagedLabIsRescuedBeforeTheWindowOpens() throws Exception {
    onWindow(shell::close);
    Path home = folder.resolve("damaged");
    try (Lab sound = new Lab(home)) {
      MadeUpFiles.store(sound, "P01", MadeUpFiles.watch(folder));
    }
    byte[] bytes = Files.readAllBytes(home.resolve(Store.FILE_NAME));
    Files.write(home.resolve(Store.FILE_NAME), Arrays.copyOf(bytes, bytes.length - 1));
    try (Lab damaged = new Lab(home)) {
      CompletableFuture<Void> reserved =
          CompletableFuture.runAsync(() -> DamagedLabWindow.reserve(damaged));
      awaitText("its end is cut off");
      screenshot("damaged", find("#rescue", Node.class).getScene().getWindow());
      click("#rescue");
      awaitText("Whole sessions: 1");
      screenshot("rescued", find("#dialog-cancel", Node.class).getScene().getWindow());
      click("#dialog-cancel");
      click("#open-lab");
      reserved.get(40, TimeUnit.SECONDS);
      assertThat(new Sessions(damaged).list()).hasSize(1);
    }
  }
}
