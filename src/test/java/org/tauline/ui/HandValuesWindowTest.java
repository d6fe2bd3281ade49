package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.tauline.archive.Participant;
import org.tauline.lab.Catalog;
import org.tauline.signal.Event;
import org.tauline.signal.Limits;
import org.tauline.ui.common.Place;

class HandValuesWindowTest extends WindowTestBase {
  @Override
  protected void prepareLab() throws IOException {
    lab.store()
        .saveParticipant(
            new Participant("P00", 80, 180, 40, Participant.Sex.MALE, Limits.NONE, true, true, ""));
    Path file = lab.catalog().ownFile(Catalog.Shelf.PROTOCOLS, "asking");
    Files.createDirectories(file.getParent());
    Files.writeString(
        file,
        """
        format: tauline-protocol
        version: 1
        name: asking
        by_hand:
          - Effort2 from 0 to 10
          - rpe, la and bp at 0
          - reason after test
        stages:
          - {name: work, duration_s: 600, power_w: 100}
          - {name: recovery, duration_s: 600, power_w: 20}
        """);
  }

  private List<String> texts(Event.Kind kind) {
    return lab.store().session(1).recording().events(kind).stream().map(Event::text).toList();
  }

  /** Key by key, as the controls see them. */
  private void type(String letters) {
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      robot.type(
          letter == ' '
              ? KeyCode.SPACE
              : KeyCode.getKeyCode(String.valueOf(Character.toUpperCase(letter))));
    }
  }

  private void enter(String letters) {
    type(letters);
    robot.type(KeyCode.ENTER);
  }

  @Test
  void typedValuesSteerNothingEscapeStillStopsAndReviewCorrectsThem() throws IOException {
    onWindow(() -> shell.show(Place.SET_UP, "asking"));
    awaitIdle();
    click("#speed");
    click("Real time");
    click("#start");
    find("#ask-rpe", Button.class);
    TextField box = find("#hand-value", TextField.class);
    assertThat(fromWindow(box::isFocused)).isFalse();
    // P would pause, E would end the effort, and A would set a marker.
    enter("rpe 14");
    enter("effort2 3");
    awaitText("Effort2 3 at");
    enter("la 23");
    awaitText("Enter again keeps it");
    screenshot("hand-questioned");
    robot.type(KeyCode.ENTER);
    awaitText("Lactate 23 mmol/L at 0:00");
    enter("reason");
    enter("pain");
    awaitText("Reason for stopping: pain");
    type("bp 1");
    robot.type(KeyCode.ESCAPE);
    click("#finish");
    awaitText("Saved as session 1");
    click("#ask-bp");
    enter("120");
    awaitText("120 mmHg at 0:00");
    enter("reason legs");
    awaitText("Reason for stopping: legs");

    click("#review-session");
    click("#tab-by-hand");
    assertThat(find("#hand-reason", TextField.class).getText()).isEqualTo("legs");
    click("#hand-bp-stage-end-1");
    type("300");
    robot.type(KeyCode.TAB);
    find("#hand-keep", Button.class);
    screenshot("hand-review");
    fill("#hand-bp-stage-end-1", "150/80");
    click("#hand-bp-stage-end-1");
    robot.type(KeyCode.ENTER);
    await("the question to go", () -> !shownText().contains("Not stored"));
    awaitIdle();

    assertThat(texts(Event.Kind.BY_HAND))
        .containsExactly(
            "RPE 14",
            "Effort2 3",
            "Lactate 23 mmol/L",
            "Reason for stopping: pain",
            "Blood pressure 120 mmHg",
            "Reason for stopping: legs",
            "Blood pressure 150/80 mmHg");
    assertThat(texts(Event.Kind.STOP)).containsExactly("Stopped by the technician");
    assertThat(List.of(Event.Kind.PAUSE, Event.Kind.SKIP, Event.Kind.MARKER))
        .flatMap(this::texts)
        .isEmpty();
  }
}
