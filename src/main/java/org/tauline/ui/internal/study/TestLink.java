package org.tauline.ui.internal.study;

import java.util.Optional;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.internal.study.PlannedTest;

/** A planned test as the subject that one screen hands to another. No label holds a line break. */
public final class TestLink {
  private static final String MARK = "test";
  private static final int PARTS = 6;

  private TestLink() {}

  static String of(PlannedTest test) {
    Labels labels = test.labels();
    return String.join(
        "\n",
        MARK,
        test.code(),
        labels.study(),
        labels.visit(),
        labels.condition(),
        test.protocol());
  }

  public static Optional<PlannedTest> read(String subject) {
    String[] parts = subject.split("\n", PARTS);
    return parts.length == PARTS && parts[0].equals(MARK)
        ? Optional.of(new PlannedTest(parts[1], new Labels(parts[2], parts[3], parts[4]), parts[5]))
        : Optional.empty();
  }
}
