package org.tauline.analysis.statistics.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
      Map<Cells.Pair, Paired> byVisits = new HashMap<>();
      alike
          .byPerson()
          .forEach(
              (code, own) -> {
                List<String> visits = own.namedLevels(Factor.VISIT);
                for (int i = 1; i < visits.size(); i++) {
                  Paired all =
                      byVisits.computeIfAbsent(
                          new Cells.Pair(visits.get(i), visits.get(0)),
                          pair -> Paired.of(alike, Factor.VISIT, pair, "").orElseThrow());
                  changes.add(of(code, condition, all, givenError));
                }
              });
    }
    return changes;
  }

  private static PersonChange of(
      String code, String condition, Paired all, Optional<Amount> givenError) {
    Predicate<Paired.Difference> isOwn = each -> each.own().participant().equals(code);
    Paired.Difference own = all.differences().stream().filter(isOwn).findFirst().orElseThrow();
    TypicalError error =
        givenError
            .map(given -> TypicalError.given(given.of(own.reference().value())))
            .orElseGet(() -> withinGroups(all.differences().stream().filter(isOwn.negate())));
    return new PersonChange(
        code, condition, all.level(), all.reference(), error.around(own.value()));
  }

  private static TypicalError withinGroups(Stream<Paired.Difference> differences) {
    return TypicalError.pooled(
        differences.collect(Collectors.groupingBy(each -> each.own().group())).values().stream()
            .map(group -> TypicalError.ofDifferences(Paired.values(group)))
            .toList());
  }

  public Verdict verdict() {
    return Verdict.of(change);
  }
}
