package org.tauline.files.export.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.analysis.Estimate;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.export.Sheet;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/** The table with one row for each estimate and condition, for R, pandas and SPSS. */
public final class LongSheet {
  private LongSheet() {}

  private record Row(PlacedSession session, Measurement number) {
    Labels labels() {
      return session.placement().labels();
    }

    String condition() {
      return number.condition().isEmpty() ? labels().condition() : number.condition();
    }

    double bound(ToDoubleFunction<Estimate> end) {
      return number.estimate().hasInterval() ? end.applyAsDouble(number.estimate()) : Double.NaN;
    }

    /** Those of the data as a whole, and of this result. */
    List<Problem> warnings() {
      return Stream.of(session.results().findings().warnings(), number.result().warnings())
          .flatMap(each -> Warnings.problemsOf(each).stream())
          .toList();
    }
  }

  public static Sheet of(List<PlacedSession> sessions) {
    List<Row> rows =
        sessions.stream()
            .flatMap(session -> session.measurements().stream().map(each -> new Row(session, each)))
            .toList();
    SheetBuilder<Row> sheet =
        new SheetBuilder<>(rows)
            .add("participant", "Their code", row -> row.session.participant())
            .add("study", "Its name", row -> row.labels().study())
            .add("visit", "Its name", row -> row.labels().visit())
            .add(
                "condition",
                "One of those that the session compares, or else the session's own",
                Row::condition)
            .add(
                "reference",
                "For a difference: the value is the condition less this one",
                row -> row.number.reference())
            .add("estimate", "Its key, as in JSON", row -> row.number.quantity().key())
            .add("value", "The estimate", row -> row.number.estimate().value())
            .add(
                "low",
                "Lower end of its 95 % interval, which leaves out the error between days",
                row -> row.bound(Estimate::low))
            .add("high", "Upper end of that interval", row -> row.bound(Estimate::high))
            .add("unit", "Of value, low and high", row -> row.number.quantity().unit())
            .add(
                "method",
                "The name by which the method is chosen",
                row -> row.number.result().method())
            .add(
                "stage",
                "The stage that the value is of; a repeat is numbered",
                row -> row.number.stage())
            .add(
                "part",
                "The harmonic, bout or transient that the value is of",
                row -> row.number.part())
            .add("result", "The analysis, as in JSON", row -> row.number.result().key())
            .add("label", "The estimate in words", row -> row.number.quantity().label())
            .add(
                "method_version",
                "Rises when the method's numbers change",
                row -> (long) row.number.result().version())
            .add(
                "model",
                "The curve that was fitted, where there is a choice",
                row -> row.number.model())
            .add(
                "channel",
                "The signal that was analysed, where there is a choice",
                row -> row.number.channel())
            .add("session", "Its number in the lab", row -> row.session.info().id())
            .add(
                "session_condition",
                "The condition of the session as a whole",
                row -> row.labels().condition());
    SessionColumns.addPlacement(sheet, Row::session);
    SessionColumns.addTestAndPerson(sheet, row -> row.session.results());
    return sheet
        .add(
            "stage_remarks",
            "Words kept with the stage, such as the reason for stopping",
            row -> SessionColumns.oneLine(row.number.remarks()))
        .add(
            "warning_codes",
            "Of the data and of this result, separated by spaces",
            row ->
                row.warnings().stream()
                    .map(Problem::code)
                    .distinct()
                    .collect(Collectors.joining(" ")))
        .add(
            "warnings",
            "The same in words, separated by ' | '",
            row ->
                SessionColumns.oneLine(
                    row.warnings().stream().map(Problem::text).collect(Collectors.joining(" | "))))
        .build("results_long");
  }
}
