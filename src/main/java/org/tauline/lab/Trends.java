package org.tauline.lab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.Quantity;
import org.tauline.analysis.Result;
import org.tauline.analysis.statistics.internal.Cells;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.export.SessionResults;
import org.tauline.files.export.internal.Measurement;
import org.tauline.predict.Progress;

/** How a participant's results have changed from test to test. */
public final class Trends {
  /**
   * @param dataLabel such as "measured" or "simulated"
   */
  public record Point(SessionInfo session, String dataLabel, Estimate estimate) {}

  /** One quantity of one kind of result by one method, oldest first. */
  public record Trend(String resultTitle, Quantity quantity, List<Point> points) {}

  private final Lab lab;

  public Trends(Lab lab) {
    this.lab = lab;
  }

  /** Analyses each finished session that is not excluded, and reports the share done. */
  public List<Trend> of(String participant, DoubleConsumer progress) {
    return following(participant, (stage, done, total) -> progress.accept((double) done / total));
  }

  /** The same, as work that can be cancelled. */
  public List<Trend> following(String participant, Progress progress) {
    List<Long> ids =
        new Sessions(lab)
            .list(participant, "").stream()
                .map(SessionSummary::info)
                .filter(info -> info.status() != SessionStatus.RECORDING)
                .filter(info -> Labels.exclusion(info).isEmpty())
                .sorted(Comparator.comparing(SessionInfo::startedAt))
                .map(SessionInfo::id)
                .toList();
    List<SessionResults> lines = new Exports(lab).results(ids, false, progress);
    List<Result> results =
        lines.stream()
            .flatMap(line -> line.findings().results().stream())
            .filter(result -> !result.isDeclined())
            .toList();
    Map<List<String>, Trend> trends = new LinkedHashMap<>();
    for (SessionResults line : lines) {
      for (Result result : line.findings().results()) {
        String title = title(result, results);
        for (Map.Entry<Quantity, Estimate> entry : result.estimates().entrySet()) {
          Quantity quantity = entry.getKey();
          // The label tells "A minus B" from "B minus A", which share a key.
          trends
              .computeIfAbsent(
                  List.of(title, quantity.key(), quantity.label()),
                  key -> new Trend(title, quantity, new ArrayList<>()))
              .points()
              .add(new Point(line.info(), line.dataLabel(), entry.getValue()));
        }
      }
    }
    return List.copyOf(trends.values());
  }

  /**
   * Names the method where there are several, which keeps them apart. A method may fall back on
   * another model by itself; such tests stay in one trend, whose title says so.
   */
  private static String title(Result result, List<Result> all) {
    List<Result> alike =
        all.stream().filter(other -> other.title().equals(result.title())).toList();
    List<String> models =
        alike.stream()
            .filter(other -> other.method().equals(result.method()))
            .map(other -> Measurement.model(other))
            .distinct()
            .toList();
    String note =
        Cells.name(
            alike.stream().allMatch(other -> other.method().equals(result.method()))
                ? ""
                : result.method(),
            models.size() > 1 ? "mixed models: " + String.join(" and ", models) : "");
    return result.title() + (note.isEmpty() ? "" : " (" + note + ")");
  }
}
