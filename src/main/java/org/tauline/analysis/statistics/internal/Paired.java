package org.tauline.analysis.statistics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * One visit or condition less another, within people. Each person gives one difference, however
 * often they were tested.
 *
 * @param group empty for everybody
 * @param acrossVisits whether the two conditions were at different visits
 * @param lacking the people who have one of the two and nothing to pair it with
 */
public record Paired(
    Factor factor,
    String level,
    String reference,
    String group,
    boolean acrossVisits,
    List<Difference> differences,
    List<String> lacking,
    TTest plain,
    Optional<Crossover> crossover) {
  /** One person's mean at the level, and at the reference. */
  public record Difference(Observation own, Observation reference) {
    double value() {
      return own.value() - reference.value();
    }

    /** How many tests after the reference the level came; NaN if that is not known. */
    double periods() {
      return own.period() - reference.period();
    }
  }

  /** Empty if nobody has both. */
  static Optional<Paired> of(Cells cells, Factor factor, Cells.Pair pair, String group) {
    Map<String, Cells> people = cells.byPerson();
    Function<Cells, Optional<Difference>> matched = own -> matched(own, factor, pair);
    Function<Cells, Optional<Difference>> overall = own -> overall(own, factor, pair);
    ToLongFunction<Function<Cells, Optional<Difference>>> count =
        way -> people.values().stream().map(way).filter(Optional::isPresent).count();
    // A crossover with one condition at each visit can only be compared across visits.
    boolean acrossVisits =
        factor == Factor.CONDITION && 2 * count.applyAsLong(matched) <= count.applyAsLong(overall);
    List<Difference> differences = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    people.forEach(
        (code, own) -> {
          Optional<Difference> found = (acrossVisits ? overall : matched).apply(own);
          found.ifPresent(differences::add);
          List<String> levels = own.levels(factor);
          if (found.isEmpty()
              && (levels.contains(pair.level()) || levels.contains(pair.reference()))) {
            lacking.add(code);
          }
        });
    if (differences.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Paired(
            factor,
            pair.level(),
            pair.reference(),
            group,
            acrossVisits,
            differences,
            lacking,
            TTest.ofMean(values(differences)),
            factor == Factor.CONDITION ? Crossover.of(differences) : Optional.empty()));
  }

  /** Conditions within the same visit, or visits under the same condition. */
  private static Optional<Difference> matched(Cells own, Factor factor, Cells.Pair pair) {
    Factor other = factor == Factor.VISIT ? Factor.CONDITION : Factor.VISIT;
    List<Difference> found =
        own.levels(other).stream()
            .flatMap(level -> overall(own.at(other, level), factor, pair).stream())
            .toList();
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Difference(
                Cells.mean(found.stream().map(Difference::own).toList()),
                Cells.mean(found.stream().map(Difference::reference).toList())));
  }

  static Optional<Difference> overall(Cells own, Factor factor, Cells.Pair pair) {
    return own.meanAt(factor, pair.level())
        .flatMap(at -> own.meanAt(factor, pair.reference()).map(less -> new Difference(at, less)));
  }

  static double[] values(List<Difference> differences) {
    return differences.stream().mapToDouble(Difference::value).toArray();
  }

  /** Such as "B minus A". */
  public String name() {
    return level + " minus " + reference;
  }

  public int people() {
    return differences.size();
  }

  /** Of the differences. */
  public double sd() {
    return TTest.sd(values(differences));
  }

  public double referenceMean() {
    return differences.stream().mapToDouble(each -> each.reference.value()).sum() / people();
  }

  /** The difference to quote: it allows for period where the design does. */
  public TTest best() {
    return crossover.map(Crossover::difference).orElse(plain);
  }

  /** Whether all had the conditions in one order, which then cannot be told from their effect. */
  public boolean hasOneOrder() {
    return factor == Factor.CONDITION
        && (differences.stream().allMatch(each -> each.periods() > 0)
            || differences.stream().allMatch(each -> each.periods() < 0));
  }

  public boolean hasUnknownOrder() {
    return factor == Factor.CONDITION
        && differences.stream().anyMatch(each -> Double.isNaN(each.periods()));
  }
}
