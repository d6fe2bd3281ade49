package org.tauline.lab.internal.imports;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tauline.archive.internal.study.Study;

/** Tells who and what from the names of a folder's files, where no pattern is given. */
final class NameGuesses {
  private static final Pattern EXTENSION = Pattern.compile("(\\.\\p{Alpha}\\w{0,3})+$");
  private static final Pattern DATE =
      Pattern.compile(
          "(?<!\\d)((19|20)\\d\\d([-_.]?)[01]\\d\\3[0-3]\\d|\\d\\d?([-.])\\d\\d?\\4(19|20)\\d\\d)"
              + "([ T_-]?[0-2]\\d([-_.:]?)[0-5]\\d\\7[0-5]\\d)?(?!\\d)");
  private static final Pattern CALLED_A_PERSON =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:(?:subject|subj|sub|participant|patient|id)[-_ ]?|vp|pp|p|s)\\d+");
  private static final Pattern VISIT =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:(?:visit|day|session|ses)[-_ ]?\\d+|v\\d+|(?:pre|post|before|after|retest)(?!\\p{L}))");

  /** With up to three capitals before it, and not the 2 of VO2 or the 1 of "trial 1". */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<!\\d)(?<!(?i:vc?o|sp?m?o|trial|test|run|rep)[-_ ]?)(?!(?i:vc?o)2)((?<!\\p{L})\\p{Lu}{1,3})?\\d+");

  private static final Pattern WORD = Pattern.compile("\\p{L}+");

  private NameGuesses() {}

  /**
   * The code is one that the lab has, or else one such as P01, or else the number that differs most
   * between the names. Dates and visits are never taken for it.
   */
  static Map<String, String> codes(Collection<String> names, Collection<String> known) {
    List<String> lettered = known.stream().filter(code -> !code.matches("\\d+|.")).toList();
    Map<String, String> codes = new HashMap<>();
    Map<String, List<String>> numbers = new LinkedHashMap<>();
    for (String name : names) {
      String bare = bare(name);
      Optional<String> plain = among(lettered, bare, false).or(() -> first(CALLED_A_PERSON, bare));
      plain.ifPresentOrElse(
          code -> codes.put(name, code),
          () -> numbers.put(name, all(NUMBER, VISIT.matcher(bare).replaceAll(" "))));
    }
    int place = mostVaried(numbers.values());
    numbers.forEach(
        (name, own) ->
            codes.put(name, own.isEmpty() ? "" : own.get(Math.min(place, own.size() - 1))));
    return codes;
  }

  /**
   * With the visit and condition that the study has. Failing those, a visit is such as "V1" or
   * "post", and a condition is the one word that sets a file apart from others of its participant.
   */
  static Map<String, Recognised> labelled(Map<String, String> codes, Study study) {
    Set<String> conditionWords = conditionWords(codes);
    Map<String, Recognised> found = new HashMap<>();
    codes.forEach(
        (name, code) -> {
          String rest = withoutCode(name, code);
          List<String> telling =
              words(name, code).stream().filter(conditionWords::contains).toList();
          String visit =
              among(study.visitNames(), rest, true)
                  .or(() -> first(VISIT, rest).map(text -> numbered(study.visitNames(), text)))
                  .orElse("");
          String condition =
              among(study.conditionNames(), rest, true)
                  .orElse(telling.size() == 1 ? telling.get(0) : "");
          found.put(name, new Recognised(code, visit, condition));
        });
    return found;
  }

  /** A word must do so for two participants, so that a person's name never becomes a label. */
  private static Set<String> conditionWords(Map<String, String> codes) {
    Map<String, List<Set<String>>> filesByPerson = new HashMap<>();
    codes.forEach(
        (name, code) ->
            filesByPerson.computeIfAbsent(code, any -> new ArrayList<>()).add(words(name, code)));
    filesByPerson.remove("");
    Set<String> once = new HashSet<>();
    Set<String> twice = new HashSet<>();
    for (List<Set<String>> files : filesByPerson.values()) {
      files.stream()
          .flatMap(Set::stream)
          .distinct()
          .filter(word -> !files.stream().allMatch(file -> file.contains(word)))
          .forEach(word -> (once.contains(word) ? twice : once).add(word));
    }
    return twice;
  }

  private static Set<String> words(String name, String code) {
    String rest = VISIT.matcher(withoutCode(name, code)).replaceAll(" ");
    return Set.copyOf(all(WORD, rest.toLowerCase(Locale.ROOT)));
  }

  /** "V2" is the study's "Visit 2". */
  private static String numbered(List<String> visits, String text) {
    String number = text.replaceAll("^\\D*0*", "");
    return visits.stream()
        .filter(visit -> !number.isEmpty() && visit.replaceAll("^\\D*0*", "").equals(number))
        .findFirst()
        .orElse(text);
  }

  private static int mostVaried(Collection<List<String>> numbers) {
    int places = numbers.stream().mapToInt(List::size).max().orElse(0);
    return IntStream.range(0, places)
        .boxed()
        .max(
            Comparator.comparingLong(
                place ->
                    numbers.stream()
                        .filter(own -> own.size() > place)
                        .map(own -> own.get(place))
                        .distinct()
                        .count()))
        .orElse(0);
  }

  /** The longest that stands in the text as a whole word or number. */
  private static Optional<String> among(List<String> known, String text, boolean anyCase) {
    String searched = anyCase ? text.toLowerCase(Locale.ROOT) : text;
    return known.stream()
        .filter(name -> standsIn(searched, anyCase ? name.toLowerCase(Locale.ROOT) : name))
        .max(Comparator.comparingInt(String::length));
  }

  private static boolean standsIn(String text, String part) {
    String before = Character.isDigit(part.charAt(0)) ? "(?<![\\d\\p{L}])" : "(?<!\\p{L})";
    String after =
        Character.isDigit(part.charAt(part.length() - 1)) ? "(?!\\d)" : "(?![\\d\\p{L}])";
    return text.contains(part)
        && Pattern.compile(before + Pattern.quote(part) + after).matcher(text).find();
  }

  private static String withoutCode(String name, String code) {
    return code.isEmpty()
        ? bare(name)
        : bare(name).replaceAll("(?<!\\d)" + Pattern.quote(code) + "(?!\\d)", " ");
  }

  private static String bare(String name) {
    return DATE.matcher(EXTENSION.matcher(name).replaceFirst("")).replaceAll(" ");
  }

  private static Optional<String> first(Pattern pattern, String text) {
    return all(pattern, text).stream().findFirst();
  }

  private static List<String> all(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group).toList();
  }
}
