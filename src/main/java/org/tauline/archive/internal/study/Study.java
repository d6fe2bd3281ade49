package org.tauline.archive.internal.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.tauline.text.Problem;

/**
 * A study's plan, and who takes part. Its sessions are those whose {@link Labels} name it.
 *
 * @param seed makes the drawing of groups and orders repeatable
 * @param protocol that of every test whose visit and condition name none; may be empty
 * @param reference the condition that the others are compared with; the first unless one is named
 */
public record Study(
    String name,
    Design design,
    Ordering ordering,
    long seed,
    String protocol,
    List<String> groups,
    List<Visit> visits,
    List<Condition> conditions,
    String reference,
    List<Enrolment> enrolled) {

  /** How the conditions are spread over the visits. Stored by name. */
  public enum Design {
    REPEATED("Every condition at every visit"),
    CROSSOVER("Crossover, with one condition at each visit"),
    /** The first group has the first condition, and so on. */
    PARALLEL("Parallel groups, with one condition for each");

    private final String title;

    Design(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  /** How a participant gets their order of conditions. Stored by name. */
  public enum Ordering {
    /** A Williams design, balanced within each group. */
    COUNTERBALANCED("counterbalanced order"),
    RANDOM("order drawn for each participant"),
    /** As the conditions are listed. */
    FIXED("the same order for everybody"),
    FREE("any order");

    private final String title;

    Ordering(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  /**
   * One day in the lab.
   *
   * @param protocol if not empty, the visit is this one test with no condition, such as a screening
   */
  public record Visit(String name, String protocol) {
    public Visit {
      name = required(Labels.VISIT, name);
      protocol = protocol.strip();
    }

    public boolean hasConditions() {
      return protocol.isEmpty();
    }
  }

  /**
   * What is compared.
   *
   * @param protocol empty for the study's
   * @param simulatedTauChangeS added to a virtual participant's time constant, for a rehearsal
   */
  public record Condition(String name, String protocol, double simulatedTauChangeS) {
    public Condition {
      name = required(Labels.CONDITION, name);
      protocol = protocol.strip();
    }

    public Condition(String name, String protocol) {
      this(name, protocol, 0);
    }
  }

  /**
   * One participant's place in the study.
   *
   * @param group empty if the study has none
   * @param order their conditions, first to last; empty if no order is laid down
   * @param withdrawn due for nothing more, though their sessions still count
   */
  public record Enrolment(String code, String group, List<String> order, boolean withdrawn) {
    public Enrolment {
      order = List.copyOf(order);
    }

    public Enrolment(String code, String group, List<String> order) {
      this(code, group, order, false);
    }

    public Enrolment withWithdrawn(boolean hasWithdrawn) {
      return new Enrolment(code, group, order, hasWithdrawn);
    }

    /** Such as "Placebo, Nitrate", as a session records it. */
    public String orderText() {
      return String.join(", ", order);
    }
  }

  public Study {
    name = required(Labels.STUDY, name);
    protocol = protocol.strip();
    groups = groups.stream().map(group -> required("group", group)).toList();
    visits = List.copyOf(visits);
    conditions = List.copyOf(conditions);
    enrolled = List.copyOf(enrolled);
    List<String> conditionNames = conditions.stream().map(Condition::name).toList();
    requireDistinct("group", groups);
    requireDistinct(Labels.VISIT, visits.stream().map(Visit::name).toList());
    requireDistinct(Labels.CONDITION, conditionNames);
    if (design == Design.PARALLEL && groups.isEmpty()) {
      groups = conditionNames;
    }
    if (design == Design.PARALLEL && groups.size() != conditions.size()) {
      String sentence =
          "Parallel groups need one condition each, but %s has %d groups and %d conditions";
      throw Problem.of("bad-design", sentence.formatted(name, groups.size(), conditions.size()))
          .refusal();
    }
    reference =
        reference.isBlank()
            ? conditionNames.stream().findFirst().orElse("")
            : Labels.spelledAs(conditionNames, reference.strip());
    if (!reference.isEmpty() && !conditionNames.contains(reference)) {
      String sentence = "The reference '%s' is not one of the conditions of the study %s";
      throw Problem.of("no-such-condition", sentence.formatted(reference, name)).refusal();
    }
  }

  /** A study of which only the name is known. */
  public static Study named(String name) {
    return new Study(
        name,
        Design.REPEATED,
        Ordering.FREE,
        0,
        "",
        List.of(),
        List.of(),
        List.of(),
        "",
        List.of());
  }

  /** Such as "Every condition at every visit; counterbalanced order". */
  public String designText() {
    if (conditions.isEmpty()) {
      return "One test at each visit";
    }
    boolean ordered = design != Design.PARALLEL && conditions.size() > 1;
    return design.title() + (ordered ? "; " + ordering.title() : "");
  }

  /** Whether the groups only repeat the conditions' names, and so should follow them. */
  public boolean groupsAreConditions() {
    return design == Design.PARALLEL && groups.equals(conditionNames());
  }

  /** Whether anybody has an order of conditions to show. */
  public boolean hasOrders() {
    return enrolled.stream().anyMatch(person -> person.order().size() > 1);
  }

  public List<String> visitNames() {
    return visits.stream().map(Visit::name).toList();
  }

  public List<String> conditionNames() {
    return conditions.stream().map(Condition::name).toList();
  }

  public Optional<Visit> visit(String visitName) {
    return find(visits, Visit::name, visitName);
  }

  public Optional<Condition> condition(String conditionName) {
    return find(conditions, Condition::name, conditionName);
  }

  public Optional<Enrolment> enrolment(String code) {
    return enrolled.stream().filter(person -> person.code().equals(code)).findFirst();
  }

  /** Empty for someone who has no group, or is not enrolled. */
  public String groupOf(String code) {
    return enrolment(code).map(Enrolment::group).orElse("");
  }

  /** A session's labels as this study spells them. */
  public Labels spelled(Labels labels) {
    return new Labels(
        name,
        visit(labels.visit()).map(Visit::name).orElse(labels.visit()),
        condition(labels.condition()).map(Condition::name).orElse(labels.condition()));
  }

  public Study withEnrolled(List<Enrolment> people) {
    return new Study(
        name, design, ordering, seed, protocol, groups, visits, conditions, reference, people);
  }

  /** With this enrolment in place of the one with its code, or else after the last. */
  public Study with(Enrolment person) {
    List<Enrolment> people = new ArrayList<>(enrolled);
    enrolment(person.code())
        .ifPresentOrElse(old -> people.set(people.indexOf(old), person), () -> people.add(person));
    return withEnrolled(people);
  }

  /** After a code has changed. If both codes are enrolled, the new one keeps its own place. */
  public Study renamed(String code, String newCode) {
    if (!code.equals(newCode) && enrolment(newCode).isPresent()) {
      return without(code);
    }
    return withEnrolled(
        enrolled.stream()
            .map(
                person ->
                    person.code().equals(code)
                        ? new Enrolment(newCode, person.group(), person.order(), person.withdrawn())
                        : person)
            .toList());
  }

  public Study without(String code) {
    return withEnrolled(enrolled.stream().filter(person -> !person.code().equals(code)).toList());
  }

  /** A grid asks this for every cell, nearly always with the exact spelling. */
  private static <T> Optional<T> find(List<T> items, Function<T, String> nameOf, String name) {
    for (T item : items) {
      if (nameOf.apply(item).equals(name)) {
        return Optional.of(item);
      }
    }
    return items.stream().filter(item -> Labels.same(nameOf.apply(item), name)).findFirst();
  }

  private static String required(String kind, String name) {
    String checked = Labels.checked(kind, name);
    if (checked.isEmpty()) {
      throw Problem.of("bad-label", "A " + kind + " needs a name").refusal();
    }
    return checked;
  }

  private static void requireDistinct(String kind, List<String> names) {
    Set<String> keys = new HashSet<>();
    for (String name : names) {
      if (!keys.add(Labels.key(name))) {
        throw Problem.of("bad-label", "The %s '%s' is named twice".formatted(kind, name)).refusal();
      }
    }
  }
}
