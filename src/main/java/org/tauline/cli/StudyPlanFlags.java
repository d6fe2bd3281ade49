package org.tauline.cli;

import static org.tauline.text.internal.Problems.refusal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Condition;
import org.tauline.archive.internal.study.Study.Visit;
import org.tauline.lab.internal.study.Plans;
import org.tauline.text.Keys;
import org.tauline.text.Spelling;
import picocli.CommandLine.Option;

/** The options that describe a study's plan. One that is left out keeps what the plan has. */
final class StudyPlanFlags {
  @Option(
      names = "--design",
      paramLabel = "WORD",
      description = {
        "repeated: every condition at every visit (the default).",
        "crossover: one condition at each visit.",
        "parallel: one condition for each group."
      })
  @Nullable String design;

  @Option(
      names = {"--visits", "--visit"},
      split = ",",
      paramLabel = "NAME[=PROTOCOL]",
      description = "In order. One with a protocol is a single test, such as a screening.")
  @Nullable List<String> visits;

  @Option(
      names = {"--conditions", "--condition"},
      split = ",",
      paramLabel = "NAME[=PROTOCOL]",
      description = "What is compared.")
  @Nullable List<String> conditions;

  @Option(
      names = {"--groups", "--group"},
      split = ",",
      paramLabel = "NAME",
      description = "Such as trained,untrained.")
  @Nullable List<String> groups;

  @Option(
      names = "--protocol",
      paramLabel = "PROTOCOL",
      description =
          "For every test that has none of its own. {participant} in it stands for the code.")
  @Nullable String protocol;

  @Option(
      names = "--reference",
      paramLabel = "CONDITION",
      description = "What the others are compared with. Default: the first.")
  @Nullable String reference;

  @Option(
      names = "--order",
      paramLabel = "WORD",
      description = "Of the conditions: counterbalanced (the default), random, fixed or free.")
  @Nullable String ordering;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes the drawing of groups and orders. Default: one from the study's name.")
  @Nullable Long seed;

  @Option(
      names = "--simulated-effect",
      paramLabel = "CONDITION=S",
      description = "On a simulated rig only: the condition adds this to tau.")
  Map<String, String> effects = new LinkedHashMap<>();

  Study applyTo(Study old, String name) {
    Study.Design chosen = design == null ? old.design() : Keys.parse(Study.Design.class, design);
    List<Condition> compared = conditions(old);
    List<Visit> days = visits == null ? old.visits() : visits(visits, old);
    if (days.isEmpty() && chosen == Study.Design.CROSSOVER) {
      days =
          IntStream.rangeClosed(1, compared.size())
              .mapToObj(i -> new Visit("Visit " + i, ""))
              .toList();
    }
    List<String> keptGroups = old.groupsAreConditions() ? List.of() : old.groups();
    boolean keepsReference =
        compared.stream().anyMatch(each -> Labels.same(each.name(), old.reference()));
    return new Study(
        name,
        chosen,
        ordering == null ? old.ordering() : Keys.parse(Study.Ordering.class, ordering),
        Objects.requireNonNullElse(seed, old.seed()),
        Objects.requireNonNullElse(protocol, old.protocol()),
        groups == null ? keptGroups : given(groups),
        days,
        compared,
        Objects.requireNonNullElse(reference, keepsReference ? old.reference() : ""),
        List.of());
  }

  private static List<Visit> visits(List<String> entries, Study old) {
    return given(entries).stream()
        .map(
            entry ->
                new Visit(
                    name(entry),
                    protocol(entry)
                        .or(() -> old.visit(name(entry)).map(Visit::protocol))
                        .orElse("")))
        .toList();
  }

  private List<Condition> conditions(Study old) {
    List<String> entries = conditions == null ? old.conditionNames() : given(conditions);
    List<String> names =
        conditions == null ? entries : entries.stream().map(StudyPlanFlags::name).toList();
    Map<String, Double> effectsS = new LinkedHashMap<>();
    effects.forEach(
        (typed, size) -> {
          String name = Labels.spelledAs(names, typed);
          if (!names.contains(name)) {
            throw refusal(
                "no-such-condition",
                "There is no condition '{name}' to give an effect; {}",
                typed,
                Spelling.mend(typed, names));
          }
          effectsS.put(name, Plans.SIMULATED_EFFECT.parse(size));
        });
    return IntStream.range(0, names.size())
        .mapToObj(
            i -> {
              String name = names.get(i);
              Condition was = old.condition(name).orElseGet(() -> new Condition(name, ""));
              String own =
                  conditions == null
                      ? was.protocol()
                      : protocol(entries.get(i)).orElse(was.protocol());
              return new Condition(
                  name, own, effectsS.getOrDefault(name, was.simulatedTauChangeS()));
            })
        .toList();
  }

  /** An empty option empties the list. */
  private static List<String> given(List<String> entries) {
    return entries.stream().filter(entry -> !entry.isBlank()).toList();
  }

  private static String name(String entry) {
    return entry.split("=", 2)[0].strip();
  }

  private static Optional<String> protocol(String entry) {
    return entry.contains("=") ? Optional.of(entry.split("=", 2)[1]) : Optional.empty();
  }
}
