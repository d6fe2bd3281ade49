package org.tauline.files.export.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.archive.SessionInfo;
import org.tauline.files.export.SessionResults;
import org.tauline.files.export.Sheet;

/** The table with one row for each session. */
public final class WideSheet {
  private static final Estimate NONE = Estimate.bare(Double.NaN);

  private WideSheet() {}

  /** The columns of {@link #ofEstimates} keep their places, and the others follow. */
  public static Sheet of(List<PlacedSession> sessions) {
    SheetBuilder<PlacedSession> sheet =
        ofEstimates(sessions, PlacedSession::results)
            .add("study", "Its name", row -> row.placement().labels().study())
            .add("visit", "Its name", row -> row.placement().labels().visit())
            .add("condition", "That of the session", row -> row.placement().labels().condition());
    SessionColumns.addPlacement(sheet, Function.identity());
    Map<String, String> meanings = new LinkedHashMap<>();
    Map<Long, Map<String, Object>> cells = new HashMap<>();
    for (PlacedSession session : sessions) {
      Row row = new Row(meanings, new HashMap<>());
      session.results().findings().results().forEach(row::addMethod);
      session.measurements().forEach(row::add);
      cells.put(session.info().id(), row.cells);
    }
    meanings.forEach(
        (name, meaning) ->
            sheet.add(
                name,
                meaning,
                row -> cells.getOrDefault(row.info().id(), Map.of()).getOrDefault(name, "")));
    return sheet.build("results");
  }

  /** A session's heading, every result's own estimates, and the warnings. */
  public static <T> SheetBuilder<T> ofEstimates(List<T> rows, Function<T, SessionResults> of) {
    Function<T, SessionInfo> info = of.andThen(SessionResults::info);
    Function<T, Findings> findings = of.andThen(SessionResults::findings);
    SheetBuilder<T> sheet =
        new SheetBuilder<>(rows)
            .add("session", "Its number in the lab", info.andThen(SessionInfo::id))
            .add("participant", "Their code", info.andThen(each -> each.participant().code()))
            .add("started_at", "In UTC", info.andThen(each -> each.startedAt().toString()));
    SessionColumns.addTestAndPerson(sheet, of);
    Set<String> names = new HashSet<>();
    for (Result result :
        rows.stream().flatMap(row -> findings.apply(row).results().stream()).toList()) {
      for (Quantity quantity : result.estimates().keySet()) {
        String name = result.key() + "." + quantity.key();
        Function<T, Estimate> estimate =
            findings.andThen(each -> each.estimate(result.key(), quantity.key()).orElse(NONE));
        if (names.add(name)) {
          sheet
              .add(name, meaning(quantity), estimate.andThen(Estimate::value))
              .addInterval(name, estimate);
        }
      }
    }
    return sheet.add(
        "warnings",
        "Separated by ' | '",
        findings.andThen(each -> String.join(" | ", each.allWarnings())));
  }

  /** The unit goes here and not in the heading, as a quantity's key already ends in it. */
  public static String meaning(Quantity quantity) {
    return quantity.label() + (quantity.unit().isEmpty() ? "" : ", in " + quantity.unit());
  }

  /** One session's cells in the columns that depend on what the sessions hold. */
  private record Row(Map<String, String> meanings, Map<String, Object> cells) {
    void addMethod(Result result) {
      put(result.key() + ".method", "The name by which the method is chosen", result.method());
      put(
          result.key() + ".method_version",
          "Rises when its numbers change",
          (long) result.version());
    }

    void add(Measurement number) {
      String result = number.result().key();
      if (!number.model().isEmpty()) {
        put(result + ".model", "The curve that was fitted", number.model());
      }
      String place = number.condition() + number.stage();
      if (!number.reference().isEmpty()) {
        place += "_minus_" + number.reference();
        if (number.result().estimate(number.quantity().key()).isPresent()) {
          put(
              result + ".condition",
              "A difference is this condition less the reference",
              number.condition());
          put(
              result + ".reference",
              "The condition that a difference subtracts",
              number.reference());
        }
      }
      if (!number.remarks().isEmpty()) {
        put(result + ".remarks." + place, "Words kept with the stage", number.remarks());
      }
      if (!place.isEmpty()) {
        String name = result + "." + number.quantity().key() + "." + place;
        put(name, meaning(number.quantity()), number.estimate().value());
        if (number.estimate().hasInterval()) {
          put(name + "_low", "Lower end of the 95 % interval", number.estimate().low());
          put(name + "_high", "Upper end of the 95 % interval", number.estimate().high());
        }
      }
    }

    private void put(String name, String meaning, Object cell) {
      meanings.putIfAbsent(name, meaning);
      cells.put(name, cell);
    }
  }
}
