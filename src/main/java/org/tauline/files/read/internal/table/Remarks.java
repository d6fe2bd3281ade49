package org.tauline.files.read.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.files.read.grid.Row;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;

/**
 * What a reader has to tell the user: warnings, and questions that stop the file from being used.
 */
public final class Remarks {
  private static final int MAX_WARNINGS = 40;
  private static final int NAMED_ROWS = 5;
  private static final int QUOTED_LENGTH = 40;

  final Warnings warnings = new Warnings();
  final Warnings questions = new Warnings();

  public void warn(String code, String sentence) {
    warnings.add(Problem.of(code, sentence));
  }

  void warn(String code, String before, List<Row> rows, String after) {
    warnings.add(aboutRows(code, before, rows, after));
  }

  /** Names the rows between two parts of the sentence: "rows 7, 9 and 40 more". */
  static Problem aboutRows(String code, String before, List<Row> rows, String after) {
    List<Integer> lines = rows.stream().limit(NAMED_ROWS).map(Row::line).toList();
    String named =
        (rows.size() == 1 ? "row " : "rows ")
            + lines.stream().map(String::valueOf).collect(Collectors.joining(", "));
    if (rows.size() > NAMED_ROWS) {
      named += " and " + (rows.size() - NAMED_ROWS) + " more";
    }
    return Problem.of(code, before + named + after)
        .with("first_rows", lines)
        .with("rows", rows.size());
  }

  /** A problem that is solved by mapping the column, counted from 0, to one of the meanings. */
  static Problem mappable(Problem problem, int column, String... meanings) {
    return problem
        .with("column", column + 1)
        .with("meanings", List.of(meanings))
        .remedy(Remedy.NAME_COLUMN);
  }

  /** Each sentence once, though several of a table's blocks may have given it. */
  public Warnings warnings() {
    Set<String> said = new HashSet<>();
    List<Problem> all =
        Warnings.problemsOf(warnings).stream().filter(one -> said.add(one.sentence())).toList();
    Problem more =
        Problem.of("more-warnings", "There are " + (all.size() - MAX_WARNINGS) + " more warnings");
    return all.size() <= MAX_WARNINGS
        ? Warnings.of(all)
        : Warnings.of(Stream.concat(all.stream().limit(MAX_WARNINGS), Stream.of(more)).toList());
  }

  public boolean isEmpty() {
    return warnings.isEmpty() && questions.isEmpty();
  }

  /** A file's text, made short and safe for a terminal. */
  public static String quote(String text) {
    return "'"
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
            .replaceAll("\\p{Cc}", " ")
        + "'";
  }
}
