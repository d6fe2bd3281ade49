package org.tauline.analysis.statistics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One set of people less another: two groups, or two conditions that nobody had both of.
 *
 * @param of what is compared: the values at a visit and condition, or a paired difference
 */
public record Unpaired(
    Factor factor,
    String level,
    String reference,
    String of,
    int people,
    int referencePeople,
    TTest difference) {
  /** At each visit, and for groups under each condition. */
  static List<Unpaired> ofValues(Cells cells, Factor factor, Cells.Pair pair) {
    List<Unpaired> found = new ArrayList<>();
    for (String visit : cells.levels(Factor.VISIT)) {
      Cells ofVisit = cells.at(Factor.VISIT, visit);
      if (factor == Factor.CONDITION) {
        of(ofVisit, factor, pair, visit).ifPresent(found::add);
        continue;
      }
      for (String condition : ofVisit.levels(Factor.CONDITION)) {
        of(ofVisit.at(Factor.CONDITION, condition), factor, pair, Cells.name(visit, condition))
            .ifPresent(found::add);
      }
    }
    return found;
  }

  /** Whether one group changed more than another. */
  static Optional<Unpaired> ofChange(Paired paired, Cells.Pair groups) {
    return of(
        Factor.GROUP,
        groups,
        paired.name(),
        group ->
            Paired.values(
                paired.differences().stream()
                    .filter(each -> each.own().group().equals(group))
                    .toList()));
  }

  private static Optional<Unpaired> of(Cells cells, Factor factor, Cells.Pair pair, String what) {
    return of(factor, pair, what, level -> cells.at(factor, level).values());
  }

  private static Optional<Unpaired> of(
      Factor factor, Cells.Pair pair, String what, Function<String, double[]> valuesAt) {
    double[] own = valuesAt.apply(pair.level());
    double[] reference = valuesAt.apply(pair.reference());
    return own.length == 0 || reference.length == 0
        ? Optional.empty()
        : Optional.of(
            new Unpaired(
                factor,
                pair.level(),
                pair.reference(),
                what,
                own.length,
                reference.length,
                TTest.ofDifference(own, reference)));
  }

  public String name() {
    return level + " minus " + reference;
  }
}
