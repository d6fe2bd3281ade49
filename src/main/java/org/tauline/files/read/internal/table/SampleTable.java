package org.tauline.files.read.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tauline.files.read.grid.Row;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/**
 * A table that may hold many recordings, as a cohort's does, for a caller that groups its rows.
 *
 * @param headings one for each column of the file, as the user's mapping has them
 * @param columns those with numbers, without the time
 * @param timesS one for each row
 * @param rowsPerS for a table without a time column, the rate that was given or else 1; otherwise 0
 */
public record SampleTable(
    List<Row> rows,
    List<Heading> headings,
    List<Column> columns,
    double[] timesS,
    double rowsPerS,
    Warnings warnings) {
  /** Left to the caller, who knows where one recording ends and whose it is. */
  private static final Set<String> NOT_PASSED_ON =
      Heading.words("time-goes-back not-a-number vo2-from-mass vo2-per-kg-only");

  /**
   * @param index its place in the file, from 0
   * @param known whether it is a channel of the catalogue, with its values in that one's unit
   * @param raw the values as the file has them
   */
  public record Column(int index, Channel channel, boolean known, double[] values, double[] raw) {}

  static SampleTable of(TablePart part, List<Heading> headings, double rowsPerS, Remarks remarks) {
    for (Problem question : Warnings.problemsOf(remarks.questions)) {
      // Rows are not seconds if a column of times is there and cannot be read.
      if (!question.is("no-time-column") || headings.stream().anyMatch(TableTimes::mayBeTime)) {
        throw new BadInputException(question);
      }
    }
    Warnings warnings = new Warnings();
    Map<Integer, ChannelType> assumed = new HashMap<>();
    for (Problem warning : Warnings.problemsOf(remarks.warnings)) {
      if (warning.is("unit-missing") && warning.facts().get("column") instanceof Integer column) {
        ChannelType type =
            ChannelType.named(String.valueOf(warning.facts().get("channel"))).orElseThrow();
        assumed.put(column - 1, type);
        warnings.add(unitAssumed(headings.get(column - 1), column - 1, type));
      } else if (!NOT_PASSED_ON.contains(warning.code())) {
        warnings.add(warning);
      }
    }
    List<Column> columns = new ArrayList<>();
    for (ColumnMeanings.Meaning meaning : part.meanings) {
      int index = meaning.source().index();
      ChannelType type = meaning.type().orElse(assumed.get(index));
      Channel channel = type == null ? meaning.channel() : type.channel();
      columns.add(
          new Column(index, channel, type != null, meaning.values(), meaning.source().values()));
    }
    double[] timesS =
        part.stream
            .map(DataStream::sessionTimesS)
            .orElseGet(() -> ColumnMath.regularTimesS(part.rows.size(), 0, rowsPerS));
    return new SampleTable(
        part.rows, headings, columns, timesS, part.isTimed() ? 0 : rowsPerS, warnings);
  }

  /** Cohorts are usually published in the channels' own units, without naming them. */
  private static Problem unitAssumed(Heading heading, int index, ChannelType type) {
    String sentence =
        "Column %s has no unit, and was read in %s"
            .formatted(Remarks.quote(heading.name()), type.units().get(0).name());
    return ColumnMeanings.askingForUnit(Problem.of("unit-assumed", sentence), index, type);
  }
}
