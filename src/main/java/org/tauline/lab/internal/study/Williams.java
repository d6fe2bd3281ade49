package org.tauline.lab.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Williams design: orders in which every condition takes each place, and directly follows each
 * other condition, equally often.
 */
final class Williams {
  private Williams() {}

  /** As many orders as conditions if their number is even, and otherwise twice as many. */
  static <T> List<List<T>> orders(List<T> conditions) {
    int count = conditions.size();
    List<List<T>> orders = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      int shift = row;
      // The first row is 0, 1, n-1, 2, n-2 and so on.
      orders.add(
          IntStream.range(0, count)
              .map(place -> place % 2 == 1 ? (place + 1) / 2 : count - place / 2)
              .mapToObj(index -> conditions.get((index + shift) % count))
              .toList());
    }
    if (count % 2 == 1) {
      for (int row = 0; row < count; row++) {
        List<T> mirrored = new ArrayList<>(orders.get(row));
        Collections.reverse(mirrored);
        orders.add(List.copyOf(mirrored));
      }
    }
    return orders;
  }
}
