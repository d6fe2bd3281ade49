package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.event.ActionEvent;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import org.junit.jupiter.api.Test;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Models;
import org.tauline.lab.Sessions;
import org.tauline.signal.DataStream;
import org.tauline.signal.Origin;
import org.tauline.signal.Recording;
import org.tauline.testing.CartScreen;
import org.tauline.testing.Slow;
import org.tauline.ui.common.PlotView;

@Slow
class ImportAndModelsWindowTest extends WindowTestBase {
  private void select(String query, String item) {
    ComboBox<?> box = find(query, ComboBox.class);
    onWindow(() -> box.getSelectionModel().select(box.getItems().indexOf(item)));
    awaitIdle();
  }

  @Test
  void columnsAreMappedAndAWatchIsAttachedWithItsOffsetShown() throws IOException {
    MadeUpFiles.store(lab, "P01", MadeUpFiles.step(folder, 30));
    click("#go-import");
    click("#choose-file");
    chooseFile(MadeUpFiles.cryptic(folder, "cryptic.csv"));
    awaitText("Its columns need an answer");
    assertThat(fromWindow(this::shownText)).contains("under Columns").doesNotContain("--");
    screenshot("import-columns");
    select("#meaning-1", "time");
    select("#unit-1", "min");
    select("#meaning-2", "vo2");
    fill("#import-code", "P02");
    click("#import");
    awaitText("Stored in session 2");
    assertThat(new Sessions(lab).find("2").recording().series("vo2").orElseThrow().interpolate(60))
        .isCloseTo(1500, within(1e-6));

    click("#go-import");
    click("#choose-file");
    chooseFile(MadeUpFiles.watch(folder));
    click("#attach");
    click("#choose-session");
    click("P01");
    click("#dialog-ok");
    click("#tab-alignment");
    awaitText("(cross-correlation)");
    screenshot("import-alignment");
    click("#import");
    awaitText("Stored in session 1");
    assertThat(new Sessions(lab).find("1").streams().get(1).alignment().offsetS())
        .isCloseTo(-MadeUpFiles.WATCH_LEAD_S, within(0.5));
  }

  @Test
  void aCartsExportTakesOverFromItsScreenAndAnotherTestsIsNoticed() throws IOException {
    DataStream breaths = CartScreen.breaths(1, -20, 560);
    DataStream screen =
        new CartScreen(breaths).field("vo2", 10).faulty(0.02).watched(0, 540).read(1);
    CartScreen.store(lab, CartScreen.STEP, screen);
    click("#go-import");
    click("#choose-file");
    chooseFile(CartScreen.export(folder.resolve("other.csv"), CartScreen.breaths(2, 0, 560), 0));
    click("#attach");
    click("#choose-session");
    click("P1 · step");
    click("#dialog-ok");
    awaitText("seems to be of another person or test");
    screenshot("import-other-export");

    click("#remove-file");
    click("#choose-file");
    chooseFile(CartScreen.export(folder.resolve("cart.csv"), breaths, 20));
    awaitText("will take over");
    click("#import");
    awaitText("Breaths matched");
    screenshot("import-takeover");
    assertThat(fromWindow(this::shownText))
        .contains("From the screen")
        .doesNotContain("provisional");
  }

  @Test
  void aFolderBecomesAStudyOnceItsPreviewIsCorrected() throws IOException {
    Path tests = Files.createDirectory(folder.resolve("tests"));
    List<String> names = List.of("P01_pre", "P01_post", "P02_pre", "p02_post");
    for (String name : names) {
      Files.writeString(
          tests.resolve(name + ".csv"), "time,VO2\n1,900\n4,950\n7,99" + names.indexOf(name));
    }
    click("#go-import");
    click("#choose-file");
    chooseFile(tests.resolve("P01_pre.csv"));
    click("#add-file");
    chooseFile(tests.resolve("P01_post.csv"));
    awaitText("These look like two tests");
    fill("#import-study", "Tea");
    screenshot("import-two-tests");
    click("#one-each");
    awaitText("Ready to store 2 sessions of 1 participant");
    click("#close-folder");

    click("#choose-file");
    chooseFile(tests);
    fill("#folder-study", "Tea");
    awaitText("'p02' looks like the participant 'P02'");
    screenshot("import-folder");
    // A late preview keeps what is typed only in the box that has the focus.
    click("#entry-code");
    fill("#entry-code", "P02");
    TextField code = find("#entry-code", TextField.class);
    onWindow(() -> code.fireEvent(new ActionEvent()));
    awaitText("Ready to store 4 sessions of 2 participants in the study Tea.");
    click("#import-each");

    awaitText("Stored 4 sessions");
    assertThat(new Sessions(lab).headings())
        .extracting(info -> info.participant().code() + " " + Labels.of(info).visit())
        .containsExactlyInAnyOrder("P01 pre", "P01 post", "P02 pre", "P02 post");
  }

  @Test
  void aModelIsEvaluatedTrainedAndItsPredictionStored() throws IOException {
    MadeUpFiles.store(lab, "P01", MadeUpFiles.watch(folder));
    click("#go-models");
    click("#add-cohort");
    chooseFile(MadeUpFiles.cohort(folder));
    click("#evaluate");
    awaitText("3 participants · 600 rows");
    awaitText("RMSE");
    find("#plot-bland_altman", PlotView.class);
    assertThat(new Models(lab).names()).isEmpty();
    click("#train");
    awaitText("saved as wearable-vo2");
    screenshot("models");

    click("#tab-predict");
    click("#predict-session");
    click("#dialog-ok");
    fill("#predict-mass", "70");
    click("#predict");
    click("#store-prediction");
    click("#dialog-ok");
    awaitText("Session 1 now keeps the prediction");
    screenshot("prediction");
    Recording stored = new Sessions(lab).find("1").recording();
    assertThat(stored.streamWith("vo2").orElseThrow().info().origin()).isEqualTo(Origin.PREDICTED);
    assertThat(stored.series("vo2").orElseThrow().mean())
        .isCloseTo(20 * (stored.series("hr").orElseThrow().mean() - 40), withinPercentage(10));
  }
}
