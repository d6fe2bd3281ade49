package org.tauline.ui.run;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javafx.animation.Timeline;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.tauline.analysis.internal.hand.TestTimes;
import org.tauline.lab.internal.hand.LiveValues;
import org.tauline.lab.internal.hand.Prompt;
import org.tauline.lab.internal.hand.Reply;
import org.tauline.lab.internal.run.Siren;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.Ticker;
import org.tauline.ui.common.Tone;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/**
 * Asks for values by hand, and takes them. It is part of the page, so it covers nothing, and its
 * box gets the focus only from the technician's own key or click.
 */
final class HandBar extends VBox {
  private static final int LOOK_MS = 250;
  private static final int MAX_PROMPTS = 5;
  private static final String HINT = "Type a value: rpe 14, la 2.3, bp 140/85";

  private record Chip(HandQuantity quantity, String text, String help, String when, boolean due) {}

  private final Work work;

  /** Not the alarms' own, which would have to wait for a chime to end. */
  private final Siren chime = new Siren();

  private final TextField box = Ui.named("hand-value", new TextField());
  private final HBox chips = Ui.row();
  private final HBox answer = Ui.named("hand-answer", Ui.growing(Ui.row()));
  private final Timeline ticks = Ticker.every(LOOK_MS, this::look);
  private final Set<String> announced = new HashSet<>();
  private final Set<KeyCode> firstLetters = EnumSet.noneOf(KeyCode.class);
  private List<Chip> shown = List.of();
  private @Nullable LiveValues values;

  HandBar(Work work) {
    super(4);
    this.work = work;
    getStyleClass().add("hand-bar");
    box.setPromptText(HINT);
    box.setAccessibleText("A value taken by hand");
    box.setMinWidth(USE_PREF_SIZE);
    box.focusedProperty()
        .subscribe(
            focused -> box.setPromptText(focused ? "Enter records it. Esc stops the test" : HINT));
    answer.setMinWidth(0);
    answer.setFillHeight(false);
    getChildren()
        .addAll(
            chips,
            Ui.row(box, unfocusable(Ui.button("hand-record", "Record", this::submit)), answer));
    Ui.show(chips, false);
  }

  /** Begins on another test's values. */
  void follow(LiveValues next) {
    if (next.equals(values)) {
      return;
    }
    values = next;
    announced.clear();
    box.clear();
    answer.getChildren().clear();
    firstLetters.clear();
    firstLetters.addAll(List.of(KeyCode.R, KeyCode.L, KeyCode.B));
    for (HandQuantity quantity : next.plan().mentioned()) {
      firstLetters.add(KeyCode.valueOf(quantity.name().substring(0, 1).toUpperCase(Locale.ROOT)));
    }
    look();
    ticks.play();
  }

  /** The keys that begin a value in this test, and so steer nothing. */
  Set<KeyCode> firstLetters() {
    return Set.copyOf(firstLetters);
  }

  /** Returns whether the key is part of a value. Its character then goes into the box. */
  boolean takes(KeyCode key) {
    Node focused = getScene() == null ? null : getScene().getFocusOwner();
    if (key == KeyCode.ENTER && (box.equals(focused) || equals(focused))) {
      submit();
      return true;
    }
    if (box.equals(focused)) {
      return true;
    }
    if (key == KeyCode.BACK_SPACE && !box.getText().isEmpty()) {
      edit(box.getText());
      return true;
    }
    boolean begins = key.isDigitKey() || firstLetters.contains(key);
    if (begins) {
      edit("");
    }
    return begins;
  }

  private void edit(String text) {
    box.setText(text);
    box.requestFocus();
    box.end();
  }

  /** The focus leaves at once: leaving later, in the middle of the next value, would steer. */
  private void submit() {
    if (box.getText().equalsIgnoreCase(HandQuantity.REASON.name())) {
      // The words that follow must not reach the controls.
      edit(box.getText() + " ");
      return;
    }
    String line = box.getText().strip();
    LiveValues taking = values;
    box.clear();
    requestFocus();
    if (taking != null && !line.isEmpty()) {
      work.commit(
          "Recording the value",
          () -> taking.enter(line),
          reply -> show(line, reply),
          problem -> giveBack(line, Tone.BAD, Banners.explain(problem)));
    }
  }

  private void show(String line, Reply reply) {
    if (reply.questioned()) {
      giveBack(line, Tone.WARNING, reply.text() + " Enter again keeps it.");
    } else {
      answer.getChildren().setAll(Ui.note(Tone.GOOD, reply.text()));
      look();
    }
  }

  private void giveBack(String line, Tone tone, String why) {
    answer.getChildren().setAll(Ui.note(tone, "Not recorded. " + why));
    if (box.getText().isEmpty() && !box.isFocused()) {
      box.setText(line);
    }
  }

  private void look() {
    if (values != null && values.isOver() && values.nextInS().isEmpty()) {
      ticks.stop();
    }
    List<Prompt> prompts = Optional.ofNullable(values).map(LiveValues::prompts).orElse(List.of());
    if (announced.addAll(prompts.stream().map(Prompt::key).toList())) {
      chime.accept(Siren.Sound.CHIME);
    }
    List<Chip> next = prompts.stream().map(prompt -> chip(prompt, prompts)).toList();
    if (!next.equals(shown)) {
      shown = next;
      chips.getChildren().setAll(next.stream().limit(MAX_PROMPTS).map(this::button).toList());
      if (next.size() > MAX_PROMPTS) {
        Label more = Ui.label("and " + (next.size() - MAX_PROMPTS) + " more", "muted");
        more.setMinWidth(USE_PREF_SIZE);
        chips.getChildren().add(more);
      }
      Ui.show(chips, !next.isEmpty());
    }
  }

  private static Chip chip(Prompt prompt, List<Prompt> all) {
    boolean several =
        all.stream().filter(other -> other.quantity().equals(prompt.quantity())).count() > 1;
    String when = several ? " at " + TestTimes.clock(prompt.box().timeS()) : "";
    String how =
        prompt.quantity().equals(HandQuantity.REASON) ? ": click here, or type 'reason' first" : "";
    String ahead = prompt.isDue() ? "" : " in " + TestTimes.clock(Math.ceil(prompt.inS()));
    return new Chip(
        prompt.quantity(),
        prompt.describe() + ahead + how,
        prompt.howToType(),
        when,
        prompt.isDue());
  }

  private Button button(Chip chip) {
    String name = chip.quantity().name();
    Runnable begin =
        () -> {
          edit(name + " " + chip.when());
          box.positionCaret(name.length() + 1);
          answer.getChildren().setAll(Ui.note(Tone.INFO, chip.help()));
        };
    Button button = unfocusable(Ui.button("ask-" + name, chip.text(), "fas-pen", begin));
    return chip.due() ? Ui.primary(button) : button;
  }

  private static Button unfocusable(Button button) {
    button.setFocusTraversable(false);
    button.setMnemonicParsing(false);
    return button;
  }
}
