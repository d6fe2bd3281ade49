package org.tauline.lab.internal.corrections;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Tells when two participant codes are probably one person's. */
public final class Codes {
  private Codes() {}

  /** A known code that differs from a new one only by case, spacing or leading zeros. */
  public static Optional<String> lookalike(String code, Collection<String> known) {
    String bare = bare(code);
    return known.contains(code.strip())
        ? Optional.empty()
        : known.stream().filter(other -> bare(other).equals(bare)).findFirst();
  }

  /** Hyphens and underscores count as spacing. Between two numbers it matters: 1-11 is not 11-1. */
  private static String bare(String code) {
    return Normalizer.normalize(code, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s_\\p{Pd}]+", " ")
        .replaceAll("(?<!\\d)0+(?=\\d)", "")
        .replaceAll("(?<!\\d) | (?!\\d)", "");
  }
}
