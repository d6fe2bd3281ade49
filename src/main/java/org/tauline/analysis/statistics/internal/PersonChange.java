package org.tauline.analysis.statistics.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.tauline.analysis.Estimate;

/**
 * One person's change between two visits under one condition.
 *
 * @param change its interval comes from the error between days, and is missing if that is not known
 */
public record PersonChange(
    String participant, String condition, String visit, String reference, Estimate change) {
  /** What the interval of a change says. */
  public enum Verdict {
    HIGHER,
    LOWER,
    WITHIN_ERROR,
    ERROR_NOT_KNOWN;

    public static Verdict of(Estimate change) {
      if (!change.hasInterval()) {
        return ERROR_NOT_KNOWN;
      }
      if (change.holds(0)) {
        return WITHIN_ERROR;
      }
      return change.value() > 0 ? HIGHER : LOWER;
    }

    public String words() {
      return switch (this) {
        case HIGHER -> "higher";
        case LOWER -> "lower";
        case WITHIN_ERROR -> "within the error between days";
        case ERROR_NOT_KNOWN -> "cannot be judged";
      };
    }
  }

  /**
   * Each later visit against the person's first. Unless the error is given, it comes from the other
   * people at those two visits: a large change would otherwise hide itself by swelling the error.
   */
  static List<PersonChange> of(Cells cells, Optional<Amount> givenError) {
    List<PersonChange> changes = new ArrayList<>();
    for (String condition : cells.levels(Factor.CONDITION)) {
      Cells alike = cells.at(Factor.CONDITION, condition);
      Map<Cells.Pair, Retest> retests = new HashMap<>();
      for (Cells own : alike.byPerson().values()) {
        List<String> visits = own.namedLevels(Factor.VISIT);
        for (int i = 1; i < visits.size(); i++) {
          Cells.Pair pair = new Cells.Pair(visits.get(i), visits.get(0));
          Paired.Difference change = Paired.overall(own, Factor.VISIT, pair).orElseThrow();
          TypicalError error =
              givenError
                  .map(given -> TypicalError.given(given.of(change.reference().value())))
                  .orElseGet(
                      () ->
                          retests
                              .computeIfAbsent(pair, any -> Retest.of(alike, pair))
                              .errorWithout(change));
          changes.add(
              new PersonChange(
                  change.own().participant(),
                  condition,
                  pair.level(),
                  pair.reference(),
                  error.around(change.value())));
        }
      }
    }
    return changes;
  }

  /** Everybody's changes between two visits, by group. */
  private record Retest(Map<String, SummaryStatistics> groups) {
    /** Below this share of the squares, what is left without one person is only rounding. */
    private static final double ROUNDING = 1e-9;

    static Retest of(Cells cells, Cells.Pair visits) {
      Map<String, SummaryStatistics> groups = new HashMap<>();
      for (Paired.Difference each :
          Paired.of(cells, Factor.VISIT, visits, "").orElseThrow().differences()) {
        groups
            .computeIfAbsent(each.own().group(), any -> new SummaryStatistics())
            .addValue(each.value());
      }
      return new Retest(groups);
    }

    /** Takes the person out of the sums, since summing again for each would not scale. */
    TypicalError errorWithout(Paired.Difference change) {
      SummaryStatistics own = Objects.requireNonNull(groups.get(change.own().group()));
      double all = groups.values().stream().mapToDouble(SummaryStatistics::getSecondMoment).sum();
      int freedom = (int) groups.values().stream().mapToLong(group -> group.getN() - 1).sum();
      double squares = all;
      if (own.getN() > 1) {
        squares -= Math.pow(change.value() - own.getMean(), 2) * own.getN() / (own.getN() - 1);
        freedom--;
      }
      return new TypicalError(
          squares > ROUNDING * all ? Math.sqrt(squares / freedom / 2) : 0, freedom);
    }
  }

  public Verdict verdict() {
    return Verdict.of(change);
  }
}
