package org.tauline.archive.internal.study;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.archive.SessionInfo;
import org.tauline.text.Problem;

/**
 * Where a session belongs in a study. The labels are kept in the session's metadata, so bundles
 * carry them. An empty text means no label.
 */
public record Labels(String study, String visit, String condition) {
  public static final String STUDY = "study";
  public static final String VISIT = "visit";
  public static final String CONDITION = "condition";

  /** The metadata key of a session that is left out of results. Its value is the reason. */
  public static final String EXCLUDED = "excluded";

  /** The metadata keys of the participant's group, and their order of conditions, on the day. */
  public static final String GROUP = "group";

  public static final String ORDER = "condition_order";

  public static final Labels NONE = new Labels("", "", "");

  private static final int MAX_LENGTH = 64;

  public Labels {
    study = study.strip();
    visit = visit.strip();
    condition = condition.strip();
  }

  public static Labels of(SessionInfo session) {
    return of(session.metadata());
  }

  public static Labels of(Map<String, String> metadata) {
    return new Labels(
        metadata.getOrDefault(STUDY, ""),
        metadata.getOrDefault(VISIT, ""),
        metadata.getOrDefault(CONDITION, ""));
  }

  /** Why the session is left out of results, if it is. */
  public static Optional<String> exclusion(SessionInfo session) {
    return Optional.ofNullable(session.metadata().get(EXCLUDED));
  }

  /** A name as it was typed, without the spaces around it. {@code kind} is such as "visit". */
  public static String checked(String kind, String name) {
    String stripped = name.strip();
    if (!stripped.isEmpty() && !isName(stripped)) {
      String sentence = "The name of a %s may have at most %d characters, all on one line";
      throw Problem.of("bad-label", sentence.formatted(kind, MAX_LENGTH)).refusal();
    }
    return stripped;
  }

  /** A note that an earlier release stored under a label's key may be any text. */
  public static boolean isName(String text) {
    return !text.isBlank()
        && text.length() <= MAX_LENGTH
        && text.chars().noneMatch(Character::isISOControl);
  }

  /** Names that differ only by letter case or spacing have the same key, and mean the same. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      if (!Character.isSpaceChar(name.charAt(i))) {
        key.append(name.charAt(i));
      }
    }
    return key.toString().toLowerCase(Locale.ROOT);
  }

  public static boolean same(String name, String other) {
    return name.equals(other) || key(name).equals(key(other));
  }

  /** The name as one of the known ones spells it, or else as it is. */
  public static String spelledAs(Collection<String> known, String name) {
    return known.stream().filter(other -> same(name, other)).findFirst().orElse(name);
  }

  public boolean isEmpty() {
    return equals(NONE);
  }

  /** The metadata with these three labels in place of its own. An empty label is removed. */
  public Map<String, String> writtenTo(Map<String, String> metadata) {
    Map<String, String> all = new TreeMap<>(metadata);
    Map.of(STUDY, study, VISIT, visit, CONDITION, condition)
        .forEach((key, label) -> all.compute(key, (same, old) -> label.isEmpty() ? null : label));
    return all;
  }

  /** Such as "Nitrate, Visit 1, Placebo". */
  public String text() {
    return Stream.of(study, visit, condition)
        .filter(label -> !label.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
