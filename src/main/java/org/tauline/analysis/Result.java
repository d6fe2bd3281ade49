package org.tauline.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;
import org.tauline.text.internal.Problems;

/**
 * What one method found. Exports, the report and the window show any result without knowing its
 * method.
 *
 * @param key its place under "results" in JSON, such as "kinetics"
 * @param version rises when the method's numbers change
 * @param summary one or two sentences on the method, for a report's methods paragraph
 * @param estimates the headline first; empty when declined
 * @param declineReason why the data support no number; empty otherwise
 */
public record Result(
    String key,
    String title,
    String method,
    int version,
    String summary,
    Map<String, String> settings,
    Map<Quantity, Estimate> estimates,
    List<Table> tables,
    List<Plot> plots,
    List<String> warnings,
    Optional<Problem> declineReason) {
  public Result {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    estimates = Collections.unmodifiableMap(new LinkedHashMap<>(estimates));
    tables = List.copyOf(tables);
    plots = List.copyOf(plots);
    warnings = Warnings.copyOf(warnings);
  }

  /** With the reason for declining as a bare sentence, which is empty if there is none. */
  public Result(
      String key,
      String title,
      String method,
      int version,
      String summary,
      Map<String, String> settings,
      Map<Quantity, Estimate> estimates,
      List<Table> tables,
      List<Plot> plots,
      List<String> warnings,
      String declined) {
    this(
        key,
        title,
        method,
        version,
        summary,
        settings,
        estimates,
        tables,
        plots,
        warnings,
        declined.isEmpty() ? Optional.empty() : Optional.of(Problem.of("declined", declined)));
  }

  /** The same result, with one more warning before its own. */
  public Result warnedFirst(Problem first) {
    Warnings all = new Warnings();
    all.add(first);
    all.addAll(warnings);
    return withWarnings(all);
  }

  /** The same result, with these warnings in place of its own. */
  public Result withWarnings(List<String> all) {
    return new Result(
        key,
        title,
        method,
        version,
        summary,
        settings,
        estimates,
        tables,
        plots,
        all,
        declineReason());
  }

  public static Builder builder(String key, String title, String method, int version) {
    return new Builder(key, title, method, version);
  }

  public boolean isDeclined() {
    return declineReason.isPresent();
  }

  /** The reason for declining in neutral words; empty if there is none. */
  public String declined() {
    return declineReason.map(Problem::text).orElse("");
  }

  public Optional<Estimate> estimate(String estimateKey) {
    return estimates.entrySet().stream()
        .filter(entry -> entry.getKey().key().equals(estimateKey))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  public Optional<Table> table(String tableKey) {
    return tables.stream().filter(table -> table.key().equals(tableKey)).findFirst();
  }

  public Optional<Plot> plot(String plotKey) {
    return plots.stream().filter(plot -> plot.key().equals(plotKey)).findFirst();
  }

  /** Collects a result's parts in the order that they are shown. */
  public static final class Builder {
    private final String key;
    private final String title;
    private final String method;
    private final int version;
    private String summary = "";
    private final Map<String, String> settings = new TreeMap<>();
    private final Map<Quantity, Estimate> estimates = new LinkedHashMap<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<Plot> plots = new ArrayList<>();
    private final Warnings warnings = new Warnings();

    private Builder(String key, String title, String method, int version) {
      this.key = key;
      this.title = title;
      this.method = method;
      this.version = version;
    }

    public Builder summary(String text) {
      summary = text;
      return this;
    }

    public Builder setting(String name, Object value) {
      settings.put(name, value instanceof Double number ? Numbers.plain(number) : value.toString());
      return this;
    }

    /** Adds an estimate, unless it has no finite value. */
    public Builder estimate(Quantity quantity, Estimate estimate) {
      if (Double.isFinite(estimate.value())) {
        estimates.put(quantity, estimate);
      }
      return this;
    }

    /** Adds a value that has no interval, unless it is not finite. */
    public Builder estimate(Quantity quantity, double value) {
      return estimate(quantity, Estimate.bare(value));
    }

    public Builder table(Table table) {
      tables.add(table);
      return this;
    }

    public Builder plot(Plot plot) {
      plots.add(plot);
      return this;
    }

    public Builder warning(String text) {
      warnings.add(text);
      return this;
    }

    public Builder warning(Problem problem) {
      warnings.add(problem);
      return this;
    }

    /** A warning whose template takes its facts in order, as in "a gap of {gap_s} s". */
    public Builder warning(String code, String template, Object... facts) {
      return warning(Problems.problem(code, template, facts));
    }

    public Result build() {
      return new Result(
          key, title, method, version, summary, settings, estimates, tables, plots, warnings, "");
    }

    /** A result that gives its reason instead of numbers. */
    public Result decline(String reason) {
      return decline(Problem.of("declined", reason));
    }

    public Result decline(Problem reason) {
      return new Result(
          key,
          title,
          method,
          version,
          summary,
          settings,
          Map.of(),
          List.of(),
          plots,
          warnings,
          Optional.of(reason));
    }
  }
}
