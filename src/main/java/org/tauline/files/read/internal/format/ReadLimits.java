package org.tauline.files.read.internal.format;

import org.tauline.files.read.grid.Grid;
import org.tauline.text.Problem;

/** The limits of a recording. A reader checks each before it takes the memory. */
final class ReadLimits {
  static final int MAX_CHANNELS = 2000;
  private static final int MAX_MARKERS = 100_000;

  private ReadLimits() {}

  /** Times count as values. */
  static void checkValues(long count) {
    check(count, Grid.MAX_CELLS, "values; export a shorter part or fewer channels");
  }

  static void checkChannels(long count) {
    check(count, MAX_CHANNELS, "channels; export fewer");
  }

  static void checkMarkers(long count) {
    check(count, MAX_MARKERS, "laps or events; export a shorter part");
  }

  static void check(long count, int limit, String what) {
    if (count > limit) {
      throw Problem.of("past-limit", "past the limit of " + limit + " " + what)
          .with("limit", limit)
          .refusal();
    }
  }
}
