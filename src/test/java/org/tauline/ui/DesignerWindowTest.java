package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import javafx.scene.control.TextArea;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tauline.testing.Slow;
import org.tauline.ui.common.Place;

@Timeout(240)
@Slow
class DesignerWindowTest extends WindowTestBase {
  @Test
  void aProtocolIsGeneratedEditedSavedAndOfferedBySetUp() throws IOException {
    click("#go-protocols");
    fill("#field-periods", "3");
    awaitText("25:50");
    screenshot("designer-generate");
    click("#edit-yaml");
    TextArea yaml = find("#yaml", TextArea.class);
    String text = fromWindow(yaml::getText);
    fill("#yaml", text.replace("unit_s", "unit_z"));
    awaitText(
        "line " + (text.lines().takeWhile(line -> !line.contains("unit_s")).count() + 1) + ": ");
    assertThat(fromWindow(() -> robot.lookup("#save-protocol").query().isDisabled())).isTrue();
    screenshot("designer-yaml");
    onWindow(
        () ->
            shell
                .stage()
                .fireEvent(new WindowEvent(shell.stage(), WindowEvent.WINDOW_CLOSE_REQUEST)));
    awaitText("the protocol in the editor");
    click("#dialog-cancel");
    fill("#yaml", text.replace("unit_s: 30", "unit_s: 20"));
    click("#save-protocol");
    fill("#protocol-name", "quick-prbs");
    click("#dialog-ok");
    click("#use-protocol");
    await(
        "Set up to offer it",
        () -> shell.isShowing(Place.SET_UP) && shownText().contains("quick-prbs"));
    assertThat(lab.protocol("quick-prbs").timeline().durationS()).isEqualTo(200 + 3 * 15 * 20);
  }
}
