package org.tauline.ui.importing;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.tauline.archive.internal.study.Labels;

/** What is chosen for new sessions, whether for one or for a folder of them. */
class TestChoices {
  static final String BAD_START = "Give the start in seconds, or as m:ss.";

  final ObjectProperty<Labels> labels = new SimpleObjectProperty<>(Labels.NONE);
  final StringProperty protocol = new SimpleStringProperty("");

  /** NaN while what was typed is no number. */
  final DoubleProperty startS = new SimpleDoubleProperty(0);

  final BooleanProperty again = new SimpleBooleanProperty();
}
