package org.tauline.store;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;

/** The database no longer holds what was stored in it. */
final class DamageException extends FailureException {
  private static final long serialVersionUID = 1;

  /** {@code how} reads like "it is empty". */
  DamageException(Path file, String how, @Nullable Throwable cause) {
    super(
        Problem.of(
                Store.DAMAGED,
                "The database %s is damaged: %s. Tauline will not write to it".formatted(file, how))
            .with("damage", how)
            .remedy(Remedy.RESCUE_LAB));
    if (cause != null) {
      addSuppressed(cause);
    }
  }
}
