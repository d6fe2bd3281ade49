package org.tauline.protocol.internal.hand;

import static org.tauline.text.internal.Problems.refusal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.Timeline;
import org.tauline.text.BadInputException;
import org.tauline.text.Spelling;
import org.tauline.text.Typed;

/**
 * The values that a test asks for by hand. It is written as lines such as "rpe at stage end" and
 * "glucose in mmol/L from 3 to 15", the same in a file, a flag and a form.
 *
 * <p>A protocol holds it among its settings, under {@link #KEY}. That leaves the released record as
 * it is, and lets one run ask for something else.
 */
public final class HandPlan {
  public static final String KEY = "by_hand";

  /** Words that steer a test, say when a value was taken, or head a column beside the values. */
  private static final Set<String> RESERVED =
      Set.of(
          "stop",
          "quit",
          "finish",
          "recover",
          "pause",
          "resume",
          "skip",
          "override",
          "yes",
          "no",
          "release",
          "mark",
          "ok",
          "help",
          "power",
          "speed",
          "grade",
          "cadence",
          "at",
          "after",
          "every",
          "and",
          "in",
          "min",
          "none",
          "effort",
          "test",
          "stage",
          "time",
          "missing",
          "corrected",
          "systolic",
          "diastolic");

  private static final Pattern DEFINITION =
      Pattern.compile("(?i)(\\S+)(?: in (.{1,30}?))? from (\\S+) to (\\S+)");
  private static final Pattern WHAT_AND_WHEN = Pattern.compile("(?i)(.+?) ((?:at|every|after) .+)");

  /** A comma also parts lines, unless it stands in a list of quantities or of times. */
  private static final Pattern LINE =
      Pattern.compile("(?:[\\p{L}\\d]+, ?)*(?:[^,]|,(?! ?\\p{L}))+");

  /** One value that is asked for. */
  public record Wanted(HandQuantity quantity, Occasion occasion) {}

  private record Rule(String line, HandQuantity quantity, Ask ask) {}

  private final List<String> lines;
  private final List<HandQuantity> quantities = new ArrayList<>(HandQuantity.STANDARD);
  private final List<Rule> rules = new ArrayList<>();

  private HandPlan(List<String> lines) {
    this.lines = lines;
    for (String line : lines) {
      Matcher definition = DEFINITION.matcher(line);
      if (definition.matches()) {
        quantities.add(quoting(line, () -> define(definition)));
      }
    }
    lines.stream()
        .filter(line -> !DEFINITION.matcher(line).matches())
        .forEach(line -> rules.addAll(quoting(line, () -> rulesOf(line))));
  }

  /** Lines between semicolons or commas; blank asks for nothing. */
  public static HandPlan parse(String text) {
    if (text.length() > 1000) {
      throw refusal("bad-ask", "What is asked for by hand must fit in 1000 characters");
    }
    return new HandPlan(
        Pattern.compile(";")
            .splitAsStream(text.replaceAll("\\s+", " "))
            .flatMap(part -> LINE.matcher(part.strip()).results())
            .map(found -> found.group().strip())
            .toList());
  }

  public static HandPlan of(Protocol protocol) {
    return parse(protocol.analysis().getOrDefault(KEY, ""));
  }

  /** The protocol with this plan in place of its own. Refuses a plan that does not fit it. */
  public Protocol putInto(Protocol protocol) {
    Map<String, String> settings = new TreeMap<>(protocol.analysis());
    settings.remove(KEY);
    if (!lines.isEmpty()) {
      var unused = wanted(protocol.timeline());
      settings.put(KEY, String.join("; ", lines));
    }
    return protocol.withAnalysis(settings);
  }

  public List<String> lines() {
    return lines;
  }

  /** The standard quantities, then the lab's own. Any may be typed, asked for or not. */
  public List<HandQuantity> quantities() {
    return List.copyOf(quantities);
  }

  /** Those that its lines ask for or define. */
  public List<HandQuantity> mentioned() {
    return quantities.stream()
        .filter(
            each ->
                !HandQuantity.STANDARD.contains(each)
                    || rules.stream().anyMatch(rule -> rule.quantity().equals(each)))
        .toList();
  }

  /** All that a whole test asks for. Refuses a stage or a time that the timeline does not have. */
  public List<Wanted> wanted(Timeline timeline) {
    return rules.stream()
        .flatMap(
            rule ->
                quoting(rule.line(), () -> rule.ask().occasions(timeline))
                    .map(occasion -> new Wanted(rule.quantity(), occasion)))
        .distinct()
        .toList();
  }

  private HandQuantity define(Matcher definition) {
    String label = definition.group(1);
    String name = label.toLowerCase(Locale.ROOT);
    if (!name.matches("[a-z]{2}[a-z\\d]{0,18}")) {
      throw refusal(
          "bad-ask", "a name is two letters from a to z, then up to 18 letters or digits");
    }
    if (RESERVED.contains(name) || find(name).isPresent()) {
      throw refusal("bad-ask", "'{name}' has a meaning already; choose another name", label);
    }
    double least = Typed.number(definition.group(3));
    double most = Typed.number(definition.group(4));
    if (least >= most) {
      throw refusal("bad-ask", "give the lower end of the range first");
    }
    return HandQuantity.own(
        name,
        label,
        Optional.ofNullable(definition.group(2)).orElse(""),
        new HandQuantity.Range(least, most));
  }

  private List<Rule> rulesOf(String line) {
    Matcher parts = WHAT_AND_WHEN.matcher(line);
    if (!parts.matches()) {
      throw Ask.unreadable();
    }
    Ask ask = Ask.parse(parts.group(2));
    List<HandQuantity> asked =
        Pattern.compile("(?i),? and |, ?").splitAsStream(parts.group(1)).map(this::named).toList();
    boolean onceAtTheEnd =
        ask instanceof Ask.AtTimes at
            && at.from() != Occasion.Kind.PROTOCOL_TIME
            && at.timesS().size() == 1;
    if (asked.contains(HandQuantity.REASON) && !onceAtTheEnd) {
      throw refusal(
          "bad-ask", "the reason for stopping is asked for once, 'after effort' or 'after test'");
    }
    return asked.stream().map(quantity -> new Rule(line, quantity, ask)).toList();
  }

  private Optional<HandQuantity> find(String name) {
    return quantities.stream()
        .filter(each -> each.names().contains(name.toLowerCase(Locale.ROOT)))
        .findFirst();
  }

  private HandQuantity named(String name) {
    List<String> known = quantities.stream().map(HandQuantity::name).toList();
    return find(name)
        .orElseThrow(
            () ->
                refusal(
                    "bad-ask",
                    "'{name}' is not known; {}. Define one of your own as in 'glucose in mmol/L from 3 to 15'",
                    name,
                    Spelling.mend(name, known)));
  }

  private static <T> T quoting(String line, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (BadInputException e) {
      throw new BadInputException(
          e.problem().with("entry", line).prefixed("In '" + line + "': "), e);
    }
  }
}
