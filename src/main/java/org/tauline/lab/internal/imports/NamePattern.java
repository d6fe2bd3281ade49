package org.tauline.lab.internal.imports;

import static org.tauline.text.internal.Problems.problem;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.tauline.archive.internal.study.Labels;
import org.tauline.text.BadInputException;
import org.tauline.text.Spelling;

/** A user's regular expression that finds the participant, visit and condition in a file's name. */
final class NamePattern {
  private static final String PARTICIPANT = "participant";
  private static final List<String> GROUPS = List.of(PARTICIPANT, Labels.VISIT, Labels.CONDITION);
  private static final Pattern GROUP_NAME = Pattern.compile("(?<!\\\\)\\(\\?<(\\w+)>");

  private final Pattern pattern;
  private final List<String> named;

  /** Python's way of naming a group is taken too. */
  NamePattern(String typed) {
    String text = typed.replace("(?P<", "(?<");
    try {
      pattern = Pattern.compile(text, Pattern.UNICODE_CHARACTER_CLASS);
    } catch (PatternSyntaxException e) {
      throw mistake(typed, e.getDescription());
    }
    named = GROUP_NAME.matcher(text).results().map(group -> group.group(1)).toList();
    for (String name : named) {
      if (!GROUPS.contains(name)) {
        throw mistake(typed, "no group is called '" + name + "'; " + Spelling.mend(name, GROUPS));
      }
    }
  }

  /** Whether it is meant for the path below the folder, and not only for the file's name. */
  boolean spansFolders() {
    return pattern.pattern().contains("/");
  }

  /** Empty if it does not match. The file's own name is tried before its folders'. */
  Optional<Recognised> find(String path) {
    String own = path.substring(path.lastIndexOf('/') + 1);
    return match(own).or(() -> match(path));
  }

  private Optional<Recognised> match(String name) {
    Matcher found = pattern.matcher(name);
    return found.find()
        ? Optional.of(
            new Recognised(code(found), group(found, Labels.VISIT), group(found, Labels.CONDITION)))
        : Optional.empty();
  }

  /** The first group that matched and is no label, or the whole match if there are no groups. */
  private String code(Matcher found) {
    if (named.contains(PARTICIPANT) || found.groupCount() == 0) {
      return named.isEmpty() ? found.group() : group(found, PARTICIPANT);
    }
    return IntStream.rangeClosed(1, found.groupCount())
        .filter(
            i ->
                found.start(i) >= 0
                    && named.stream()
                        .noneMatch(
                            label ->
                                found.start(label) <= found.start(i)
                                    && found.end(i) <= found.end(label)))
        .mapToObj(found::group)
        .findFirst()
        .orElse("");
  }

  private String group(Matcher found, String name) {
    return named.contains(name) ? Objects.requireNonNullElse(found.group(name), "") : "";
  }

  private static BadInputException mistake(String typed, String cause) {
    String template = "The participant pattern '{pattern}' is not valid: {}";
    return problem("bad-pattern", template, typed, cause).refusal();
  }
}
