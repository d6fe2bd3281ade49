package org.tauline.analysis.statistics.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.tauline.analysis.Estimate;

/**
 * How well people keep their values from visit to visit, or from condition to condition.
 *
 * @param condition the one that the visits share; empty between conditions
 * @param occasions the visits or conditions, all of which each of the people has
 * @param error within groups, so that a treatment's effect does not count as error
 */
public record Reliability(
    Factor across,
    String condition,
    List<String> occasions,
    int people,
    double mean,
    Estimate agreement,
    Estimate consistency,
    TypicalError error) {
  private static final int MIN_PEOPLE = 3;

  /** Between visits, for each condition. If no condition was repeated, between conditions. */
  static List<Reliability> of(Cells cells) {
    List<Reliability> retests =
        cells.levels(Factor.CONDITION).stream()
            .flatMap(
                condition ->
                    of(cells.at(Factor.CONDITION, condition), Factor.VISIT, condition).stream())
            .toList();
    return retests.isEmpty() ? of(cells, Factor.CONDITION, "").stream().toList() : retests;
  }

  /** Over the most occasions that enough people have all of; the thinnest is dropped first. */
  private static Optional<Reliability> of(Cells cells, Factor across, String condition) {
    List<String> occasions = new ArrayList<>(cells.namedLevels(across));
    Collection<Cells> everybody = cells.byPerson().values();
    while (occasions.size() > 1) {
      List<Cells> complete =
          everybody.stream().filter(own -> own.levels(across).containsAll(occasions)).toList();
      if (complete.size() >= MIN_PEOPLE) {
        return Optional.of(ofComplete(complete, across, condition, occasions));
      }
      occasions.remove(
          Collections.min(
              occasions, Comparator.comparing(level -> cells.at(across, level).byPerson().size())));
    }
    return Optional.empty();
  }

  private static Reliability ofComplete(
      List<Cells> people, Factor across, String condition, List<String> occasions) {
    Map<String, List<double[]>> byGroup = new LinkedHashMap<>();
    for (Cells own : people) {
      byGroup
          .computeIfAbsent(own.all().get(0).group(), group -> new ArrayList<>())
          .add(
              occasions.stream()
                  .mapToDouble(level -> own.meanAt(across, level).orElseThrow().value())
                  .toArray());
    }
    List<double[]> rows = byGroup.values().stream().flatMap(List::stream).toList();
    Anova anova = Anova.of(rows);
    return new Reliability(
        across,
        condition,
        List.copyOf(occasions),
        rows.size(),
        rows.stream().mapToDouble(StatUtils::mean).sum() / rows.size(),
        anova.agreement(),
        anova.consistency(),
        TypicalError.pooled(
            byGroup.values().stream()
                .filter(group -> group.size() > 1)
                .map(group -> Anova.of(group).error())
                .toList()));
  }
}
