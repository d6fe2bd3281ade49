package org.tauline.files.read.internal.format;

import org.tauline.files.read.grid.Grid;
import org.tauline.text.Problem;

/** The limits of a recording. A reader checks each before it takes the memory. */
final class ReadLimits {
  static final int MAX_CHANNELS = 2000;
  private static final int MAX_MARKERS = 100_000;

  /** Over nine days at 30 Hz, as a week is the usual recording of an activity monitor. */
  private static final int MAX_ACTIVITY_SAMPLES = 25_000_000;

  /** A time and three axes take 32 bytes, and an import stores, reopens and analyses them. */
  private static final int BYTES_PER_ACTIVITY_SAMPLE = 210;

  private ReadLimits() {}

  /** Times count as values. */
  static void checkValues(long count) {
    check(count, Grid.MAX_CELLS, "values; export a shorter part or fewer channels");
  }

  /** Beyond the limit of other recordings, they must also fit the memory. */
  static void checkActivitySamples(long count, long heapBytes) {
    String advice = "; export a shorter part, or the counts, as CSV from ActiLife";
    check(count, MAX_ACTIVITY_SAMPLES, "samples" + advice);
    long room = Math.max(Grid.MAX_CELLS / 4, heapBytes / BYTES_PER_ACTIVITY_SAMPLE);
    check(
        count, (int) Math.min(count, room), "samples that this computer's memory allows" + advice);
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
