package org.tauline.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Result;
import org.tauline.analysis.Trial;
import org.tauline.files.internal.sources.ImportWarnings;
import org.tauline.files.internal.sources.Source;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.signal.SampleBlock;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/**
 * Puts each of an import's warnings with the results that depend on what it doubts. The analysis is
 * run once more with that taken away or changed, and the results whose numbers move are those. So
 * no method has to declare what it reads.
 */
final class DependentWarnings {
  /** What a warning doubts, as a change to a trial that shows which results rest on it. */
  private sealed interface Doubted extends UnaryOperator<Trial> {
    default boolean isAllOf(Trial trial) {
      return false;
    }
  }

  private record Mass() implements Doubted {
    @Override
    public Trial apply(Trial trial) {
      return new Trial(
          trial.source(), trial.recording(), trial.protocol(), 1.01 * trial.massKg(), trial.live());
    }
  }

  /** Their times stay, so that the test still ends where it did. */
  private record Streams(List<?> names) implements Doubted {
    @Override
    public boolean isAllOf(Trial trial) {
      return trial.recording().streams().stream().allMatch(stream -> names.contains(stream.name()));
    }

    @Override
    public Trial apply(Trial trial) {
      List<DataStream> streams = new ArrayList<>();
      List<Event> events = new ArrayList<>(trial.recording().events());
      for (DataStream stream : trial.recording().streams()) {
        boolean doubted = names.contains(stream.name());
        streams.add(doubted ? withoutValues(stream) : stream);
        events.removeIf(
            event -> doubted && Alignments.isMarkerOf(event, Source.nameOf(stream.info())));
      }
      Recording rest = new Recording(streams, events);
      return new Trial(trial.source(), rest, trial.protocol(), trial.massKg(), trial.live());
    }

    private static DataStream withoutValues(DataStream stream) {
      SampleBlock old = stream.samples();
      double[] missing = new double[old.size()];
      Arrays.fill(missing, Double.NaN);
      double[][] values = new double[old.values().length][];
      Arrays.fill(values, missing);
      return new DataStream(
          stream.info(),
          stream.alignment(),
          new SampleBlock(old.firstSequence(), old.arrivalS(), old.deviceS(), values, Map.of()));
    }
  }

  private DependentWarnings() {}

  /** A warning that bears on every result is given once, ahead of them all. */
  static Findings analyse(
      List<Trial> trials, List<String> warnings, Function<List<Trial>, Findings> analysis) {
    Findings found = analysis.apply(trials);
    if (found.results().isEmpty()) {
      return found.withWarnings(warnings);
    }
    Map<Doubted, Findings> otherwise = new HashMap<>();
    Function<Doubted, Findings> again = change -> changed(trials, change, analysis);
    List<Result> results = new ArrayList<>(found.results());
    Warnings general = new Warnings();
    for (Problem warning : Warnings.problemsOf(warnings)) {
      Findings changed =
          doubtedBy(warning)
              .map(what -> otherwise.computeIfAbsent(what, again))
              .orElse(Findings.NONE);
      if (results.stream().noneMatch(result -> isAmong(result, changed))) {
        general.add(warning);
      } else {
        results.replaceAll(result -> isAmong(result, changed) ? result : with(result, warning));
      }
    }
    return new Findings(results, found.warnings(), found.simulated(), found.predicted())
        .withWarnings(general);
  }

  /** If nothing can be found without it, every result rests on it. */
  private static Findings changed(
      List<Trial> trials, Doubted change, Function<List<Trial>, Findings> analysis) {
    return trials.stream().allMatch(change::isAllOf)
        ? Findings.NONE
        : Findings.orRefusal(() -> analysis.apply(trials.stream().map(change).toList()));
  }

  private static Optional<Doubted> doubtedBy(Problem warning) {
    if (warning.facts().get(ImportWarnings.STREAMS) instanceof List<?> names) {
      return Optional.of(new Streams(names));
    }
    return warning.is(ImportWarnings.MASS_DIFFERS) ? Optional.of(new Mass()) : Optional.empty();
  }

  private static boolean isAmong(Result result, Findings others) {
    return others.results().stream()
        .anyMatch(
            other ->
                other.key().equals(result.key())
                    && other.estimates().equals(result.estimates())
                    && other.tables().equals(result.tables())
                    && other.declined().equals(result.declined()));
  }

  private static Result with(Result result, Problem warning) {
    Warnings all = new Warnings();
    all.addAll(result.warnings());
    all.add(warning);
    return result.withWarnings(all);
  }
}
