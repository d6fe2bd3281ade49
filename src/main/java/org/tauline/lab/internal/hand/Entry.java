package org.tauline.lab.internal.hand;

import static org.tauline.text.internal.Problems.refusal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tauline.analysis.internal.hand.HandValue;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.protocol.internal.hand.Occasion;
import org.tauline.text.Keys;
import org.tauline.text.Spelling;

/**
 * One value as a technician types it: "rpe 14", "la 2,3 at 5:30", "bp 140/85 stage 2".
 *
 * @param value as in {@link HandValue}
 */
public record Entry(HandQuantity quantity, String value, When when) {
  private static final Pattern WHEN =
      Pattern.compile(
          "(?i)(?:(?:^| )(?:(?:at |for )?stage ?(?<stage>\\d{1,6})|after (?:the )?(?<end>effort|test)(?: (?<after>.+))?)|(?:(?:^| )at | ?@ ?)(?<time>.+))$");

  /** When it was taken. */
  public sealed interface When {}

  /** It is for what is being asked, or else for now. */
  public record Unsaid() implements When {}

  /** On the session's clock. */
  public record AtTime(double timeS) implements When {}

  /** At a place in the protocol. */
  public record On(Occasion occasion) implements When {}

  /** Whether a line begins with a quantity's name. */
  static boolean begins(String line, List<HandQuantity> known) {
    return names(known).matcher(line.strip()).lookingAt();
  }

  /** Reads one or more entries in a row. A reason takes all that follows it. */
  static List<Entry> parse(String typed, List<HandQuantity> known) {
    String line = typed.replaceAll("\\s+", " ").strip();
    Matcher name = names(known).matcher(line);
    if (!name.lookingAt()) {
      String word = line.replaceFirst(" .*", "");
      List<String> names = known.stream().map(HandQuantity::name).toList();
      throw refusal(
          "unknown-hand-quantity",
          "'{typed}' is not a value's name; {}",
          word,
          Spelling.mend(word, names));
    }
    List<Entry> entries = new ArrayList<>();
    for (boolean more = true; more; ) {
      String found = name.group().toLowerCase(Locale.ROOT);
      HandQuantity quantity =
          known.stream().filter(each -> each.names().contains(found)).findFirst().orElseThrow();
      int from = name.end();
      more = quantity.kind() != HandQuantity.Kind.WORDS && name.find();
      String rest = line.substring(from, more ? name.start() : line.length());
      entries.add(of(quantity, rest.replaceFirst("^[ =:]+", "").replaceFirst("[ ,;]+$", "")));
    }
    return entries;
  }

  /** What is typed into a quantity's own box; nothing there withdraws its value. */
  public static Entry inBox(HandQuantity quantity, String typed, When when) {
    return new Entry(
        quantity, typed.isBlank() ? HandValue.NONE : value(quantity, typed.strip()), when);
  }

  private static Entry of(HandQuantity quantity, String rest) {
    Matcher when = WHEN.matcher(rest);
    boolean said = quantity.kind() != HandQuantity.Kind.WORDS && when.find();
    String typed = said ? rest.substring(0, when.start()) : rest;
    if (typed.isEmpty() && quantity.kind() != HandQuantity.Kind.SAMPLE) {
      throw refusal(
          "bad-hand-value", "Type the value on the same line, as in: {}", quantity.example());
    }
    return new Entry(
        quantity,
        typed.isEmpty() ? HandValue.SAMPLED : value(quantity, typed),
        said ? when(when) : new Unsaid());
  }

  private static String value(HandQuantity quantity, String typed) {
    return typed.equals("-") || typed.equalsIgnoreCase(HandValue.NONE)
        ? HandValue.NONE
        : quantity.read(
            typed.replaceFirst("(?i)(?<=\\d) ?" + Pattern.quote(quantity.unit()) + "$", ""));
  }

  private static When when(Matcher said) {
    if (said.group("stage") != null) {
      return new On(Occasion.endOfStage(Integer.parseInt(said.group("stage"))));
    }
    if (said.group("time") != null) {
      return new AtTime(Occasion.seconds(said.group("time")));
    }
    int afterS = Optional.ofNullable(said.group("after")).map(Occasion::seconds).orElse(0);
    if (afterS < 0) {
      throw refusal("not-a-time", "A time after the {} cannot be negative", said.group("end"));
    }
    return new On(
        new Occasion(Keys.parse(Occasion.Kind.class, "after " + said.group("end")), afterS));
  }

  /** The longest name first, so that "cr10 4" is not read as a CR10 of 10. */
  private static Pattern names(List<HandQuantity> known) {
    String any =
        known.stream()
            .flatMap(quantity -> quantity.names().stream())
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    return Pattern.compile("(?i)(?<![^ ,;])(?:" + any + ")(?!\\p{L})");
  }
}
