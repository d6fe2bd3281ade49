package org.tauline.lab.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.archive.internal.study.Study.Ordering;

class AllocationTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
  void everyConditionTakesEachPlaceAndFollowsEachOtherEquallyOften(int count) {
    List<Integer> conditions = IntStream.range(0, count).boxed().toList();
    List<List<Integer>> orders = Williams.orders(conditions);
    List<String> places = new ArrayList<>();
    List<String> neighbours = new ArrayList<>();
    for (List<Integer> order : orders) {
      assertThat(order).containsExactlyInAnyOrderElementsOf(conditions);
      IntStream.range(0, count).forEach(i -> places.add(order.get(i) + " at " + i));
      IntStream.range(1, count)
          .forEach(i -> neighbours.add(order.subList(i - 1, i + 1).toString()));
    }
    long times = count % 2 == 0 ? 1 : 2;
    assertThat(counts(places).values()).hasSize(count * count).containsOnly(times);
    assertThat(counts(neighbours).values()).hasSize(count * (count - 1)).containsOnly(times);
  }

  @Test
  void eachGroupIsBalancedHoweverItsPeopleArrive() {
    Study study = study(Ordering.COUNTERBALANCED, List.of("Young", "Old"), "A", "B", "C");
    for (int i = 0; i < 18; i++) {
      study = study.with(Allocation.enrolment(study, "P" + i, i % 3 == 0 ? "Old" : "Young"));
    }
    assertThat(counts(orders(study, "Old")).values()).hasSize(6).containsOnly(1L);
    assertThat(counts(orders(study, "Young")).values()).hasSize(6).containsOnly(2L);
    assertThat(orders(study, "Old").subList(0, 3))
        .as("half a design is still a Latin square")
        .extracting(order -> order.get(0))
        .containsExactlyInAnyOrder("A", "B", "C");
  }

  @Test
  void aReplacementTakesTheGroupAndOrderOfWhoeverWithdrew() {
    Study study = study(Ordering.COUNTERBALANCED, List.of("X", "Y"), "A", "B", "C", "D");
    for (int i = 0; i < 8; i++) {
      study = study.with(Allocation.enrolment(study, "P" + i, Allocation.group(study, "P" + i)));
    }
    for (Enrolment gone : study.enrolled()) {
      Study after = study.with(gone.withWithdrawn(true));
      assertThat(Allocation.enrolment(after, "R", Allocation.group(after, "R")))
          .isEqualTo(new Enrolment("R", gone.group(), gone.order()));
    }
  }

  @Test
  void drawnOrdersAreEquallyLikely() {
    Study study = study(Ordering.RANDOM, List.of(), "A", "B", "C");
    Map<List<String>, Long> counts =
        counts(
            IntStream.range(0, 600)
                .mapToObj(i -> Allocation.enrolment(study, "P" + i, "").order())
                .toList());
    double chiSquare =
        counts.values().stream().mapToDouble(n -> (n - 100.0) * (n - 100) / 100).sum();
    assertThat(counts).hasSize(6);
    // The 99.9th percentile with 5 degrees of freedom.
    assertThat(chiSquare).isLessThan(20.5);
  }

  @Test
  void codesCountOnPastThoseThatAreTakenOrLookAlike() {
    assertThat(Numbering.next(List.of(), List.of("P01", "p2"), 2)).containsExactly("P03", "P04");
    assertThat(Numbering.next(List.of("S1-098b", "Ann"), List.of(), 2))
        .containsExactly("S1-099b", "S1-100b");
  }

  private static Study study(Ordering ordering, List<String> groups, String... conditions) {
    return new Study(
        "S",
        Study.Design.REPEATED,
        ordering,
        1,
        "",
        groups,
        List.of(),
        List.of(conditions).stream().map(name -> new Study.Condition(name, "")).toList(),
        "",
        List.of());
  }

  private static List<List<String>> orders(Study study, String group) {
    return study.enrolled().stream()
        .filter(person -> person.group().equals(group))
        .map(Enrolment::order)
        .toList();
  }

  private static <T> Map<T, Long> counts(Collection<T> items) {
    return items.stream().collect(Collectors.groupingBy(item -> item, Collectors.counting()));
  }
}
