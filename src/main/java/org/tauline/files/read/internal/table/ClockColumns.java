package org.tauline.files.read.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.grid.Row;

/** Columns with the time of day that stand beside a block's own times. */
record ClockColumns(List<Heading> headings, Block block, int time) {
  private static final double DAY_S = 86_400;

  /** What the first of them showed at time zero, if the first row is at {@code firstS}. */
  Optional<ClockStart> start(Row first, double firstS) {
    return columns()
        .mapToObj(column -> moment(first, column).map(shown -> shown.plus(-firstS)))
        .flatMap(Optional::stream)
        // One that starts with the recording is a timer, whatever its heading.
        .filter(zero -> zero.date().isPresent() || Math.abs(zero.secondOfDay()) > 60)
        .findFirst();
  }

  /** How long the rows lasted by the first of them. */
  Optional<TimeEvidence.OtherClock> witness(List<Row> rows) {
    Row first = rows.get(0);
    Row last = rows.get(rows.size() - 1);
    for (int column : columns().toArray()) {
      Optional<ClockStart> from = moment(first, column);
      Optional<ClockStart> to = moment(last, column);
      if (from.isPresent() && to.isPresent()) {
        boolean dated = from.get().date().isPresent() && to.get().date().isPresent();
        double spanS =
            dated
                ? TimeText.between(from.get(), to.get())
                : (to.get().secondOfDay() - from.get().secondOfDay() + DAY_S) % DAY_S;
        double resolutionS = Math.min(resolutionS(from.get()), resolutionS(to.get()));
        return Optional.of(new TimeEvidence.OtherClock(headings.get(column), spanS, resolutionS));
      }
    }
    return Optional.empty();
  }

  private static double resolutionS(ClockStart moment) {
    if (moment.secondOfDay() % 60 == 0) {
      return 60;
    }
    // Stamps with a fraction are a computer's, which gets its samples in batches.
    return moment.secondOfDay() % 1 == 0 ? 1 : 0.5;
  }

  private IntStream columns() {
    return block
        .columns()
        .filter(column -> column != time && TimeHeading.of(headings.get(column)).isClock());
  }

  private static Optional<ClockStart> moment(Row row, int column) {
    String text = row.text(column);
    double secondOfDay = TimeText.timeOfDay(text);
    return Double.isNaN(secondOfDay)
        ? TimeText.certainStamp(text).or(() -> TimeText.unixTime(row.number(column)))
        : Optional.of(ClockStart.local(Optional.empty(), secondOfDay));
  }
}
