package org.tauline.lab.internal.study;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tauline.lab.internal.corrections.Codes;

/** Names that count up, such as P09 and P10. */
public final class Numbering {
  private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d+)(\\D*)");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
  private static final String BEFORE_THE_FIRST = "P00";

  /** Puts P2 before P10. */
  public static final Comparator<String> ORDER =
      Comparator.comparing(Numbering::padded, String.CASE_INSENSITIVE_ORDER)
          .thenComparing(Comparator.naturalOrder());

  private Numbering() {}

  /** Codes that go on from the last numbered one of a series, and look like none that is taken. */
  static List<String> next(List<String> series, Collection<String> taken, int count) {
    String code =
        series.stream()
            .filter(NUMBERED.asMatchPredicate())
            .reduce((earlier, later) -> later)
            .orElse(BEFORE_THE_FIRST);
    List<String> codes = new ArrayList<>();
    while (codes.size() < count) {
      code = after(code);
      if (!taken.contains(code) && Codes.lookalike(code, taken).isEmpty()) {
        codes.add(code);
      }
    }
    return codes;
  }

  private static String after(String code) {
    Matcher parts = NUMBERED.matcher(code);
    if (!parts.matches()) {
      throw new IllegalArgumentException(code + " has no number");
    }
    String number = new BigInteger(parts.group(2)).add(BigInteger.ONE).toString();
    String zeros = "0".repeat(Math.max(0, parts.group(2).length() - number.length()));
    return parts.group(1) + zeros + number + parts.group(3);
  }

  private static String padded(String name) {
    return NUMBER
        .matcher(name)
        .replaceAll(digits -> "0".repeat(18 - digits.group().length()) + digits.group());
  }
}
