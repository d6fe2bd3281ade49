package org.tauline.cli;

import org.jspecify.annotations.Nullable;
import org.tauline.archive.internal.study.Labels;
import picocli.CommandLine.Option;

/** The options that place a session in a study. */
final class LabelFlags {
  @Option(names = "--study", paramLabel = "NAME", description = "The study. It may be a new one.")
  @Nullable String study;

  @Option(names = "--visit", paramLabel = "NAME", description = "The visit, such as pre.")
  @Nullable String visit;

  @Option(
      names = "--condition",
      paramLabel = "NAME",
      description = "The condition, such as placebo.")
  @Nullable String condition;

  boolean given() {
    return study != null || visit != null || condition != null;
  }

  Labels labels() {
    return over(Labels.NONE);
  }

  /** The old labels, changed where a flag was given. An empty text removes a label. */
  Labels over(Labels old) {
    return new Labels(
        study == null ? old.study() : Labels.checked(Labels.STUDY, study),
        visit == null ? old.visit() : Labels.checked(Labels.VISIT, visit),
        condition == null ? old.condition() : Labels.checked(Labels.CONDITION, condition));
  }
}
