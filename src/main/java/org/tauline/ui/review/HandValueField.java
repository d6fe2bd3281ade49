package org.tauline.ui.review;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import javafx.css.PseudoClass;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import org.tauline.analysis.internal.hand.HandSheet;
import org.tauline.ui.common.Parts;

/** The box of one value taken by hand. */
final class HandValueField extends TextField {
  private static final PseudoClass MISSING = PseudoClass.getPseudoClass("missing");

  private String stored = "";
  private String sent = "";

  /** {@code changed} gets the box and its new text, on Enter and when the box is left. */
  HandValueField(String name, BiConsumer<TextField, String> changed) {
    setId("hand-" + name);
    getStyleClass().add("hand-value");
    Parts.onEntered(
        this,
        typed -> {
          if (!typed.equals(sent)) {
            sent = typed;
            changed.accept(this, typed);
          }
        });
  }

  /** What is being typed, or was refused, stays in the box. */
  void show(Optional<HandSheet.Box> box) {
    String now = box.flatMap(HandSheet.Box::value).orElse("");
    if (!now.equals(stored) && getText().equals(sent)) {
      setText(now);
      sent = now;
    }
    stored = now;
    boolean missing = box.filter(HandSheet.Box::isMissing).isPresent();
    setPromptText(missing ? "missing" : "");
    pseudoClassStateChanged(MISSING, missing);
    List<String> replaced = box.map(HandSheet.Box::replaced).orElse(List.of());
    setTooltip(
        replaced.isEmpty() ? null : new Tooltip("Corrected from " + String.join(", ", replaced)));
  }
}
