package org.tauline.files.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.statistics.internal.TTest;
import org.tauline.files.report.internal.LeftOut;
import org.tauline.text.Numbers;

/** The tables of a study's report, whose columns depend on the design. */
final class Grids {
  private Grids() {}

  /** Nothing if there are no rows. A column in which every cell is empty is dropped. */
  static Optional<Block> of(String caption, List<String> headings, Stream<List<String>> lines) {
    List<List<String>> rows = lines.toList();
    List<Integer> used =
        IntStream.range(0, headings.size())
            .filter(i -> rows.stream().anyMatch(row -> !row.get(i).isEmpty()))
            .boxed()
            .toList();
    UnaryOperator<List<String>> narrowed = row -> used.stream().map(row::get).toList();
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Block.Grid(
                caption, narrowed.apply(headings), rows.stream().map(narrowed).toList()));
  }

  /** The same, cut into tables of a width that fits a page. Each repeats the first columns. */
  static List<Block> wide(
      String caption, int repeated, int most, List<String> headings, List<List<String>> rows) {
    List<Block> grids = new ArrayList<>();
    for (int from = repeated; from < headings.size(); from += most) {
      int start = from;
      UnaryOperator<List<String>> cut =
          row ->
              Stream.concat(row.stream().limit(repeated), row.stream().skip(start).limit(most))
                  .toList();
      of(
              from == repeated ? caption : caption + ", continued",
              cut.apply(headings),
              rows.stream()
                  .map(cut)
                  .filter(row -> row.stream().skip(repeated).anyMatch(cell -> !cell.isEmpty())))
          .ifPresent(grids::add);
    }
    return grids;
  }

  static Optional<Block> leftOut(String caption, List<LeftOut> all) {
    return of(
        caption,
        List.of("Participant", "Session", "Visit", "Condition", "Why"),
        all.stream()
            .map(
                out ->
                    List.of(
                        out.participant(),
                        out.session() == 0 ? "" : String.valueOf(out.session()),
                        out.visit(),
                        out.condition(),
                        out.why())));
  }

  /** Empty if it is not known, as for the others. */
  static String number(double value, int decimals) {
    return Double.isFinite(value) ? Numbers.fixed(value, decimals) : "";
  }

  static String estimate(Estimate estimate, int decimals) {
    return Double.isFinite(estimate.value()) ? estimate.describe(decimals) : "";
  }

  static String p(TTest test) {
    return test.p() < 0.001 ? "<0.001" : number(test.p(), 3);
  }
}
