package org.tauline.files.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tauline.analysis.Estimate;
import org.tauline.analysis.statistics.internal.Amount;
import org.tauline.analysis.statistics.internal.CellMean;
import org.tauline.analysis.statistics.internal.Crossover;
import org.tauline.analysis.statistics.internal.Equivalence;
import org.tauline.analysis.statistics.internal.Factor;
import org.tauline.analysis.statistics.internal.Observation;
import org.tauline.analysis.statistics.internal.Paired;
import org.tauline.analysis.statistics.internal.PersonChange;
import org.tauline.analysis.statistics.internal.Planning;
import org.tauline.analysis.statistics.internal.Reliability;
import org.tauline.analysis.statistics.internal.StudyStatistics;
import org.tauline.analysis.statistics.internal.TTest;
import org.tauline.analysis.statistics.internal.TypicalError;
import org.tauline.files.report.internal.Outcome;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;

/** One estimate's part of a study's report. */
final class OutcomeSection {
  private static final String INTERVAL = " (95 % interval)";
  private static final int MAX_COURSE_COLUMNS = 6;

  private final Outcome outcome;
  private final StudyStatistics statistics;
  private final int decimals;
  private final List<Block> blocks = new ArrayList<>();

  private OutcomeSection(Outcome outcome) {
    this.outcome = outcome;
    statistics = outcome.statistics();
    decimals = outcome.quantity().decimals();
  }

  static List<Block> of(Outcome outcome) {
    OutcomeSection section = new OutcomeSection(outcome);
    section.heading();
    section.means();
    section.paired();
    section.unpaired();
    section.equivalence();
    section.reliability();
    section.sampleSize();
    section.courses();
    section.changes();
    return section.blocks;
  }

  private void heading() {
    String unit = outcome.quantity().unit();
    blocks.add(new Block.Heading(outcome.title() + ": " + outcome.name()));
    paragraph(
        "Method: "
            + outcome.variable().source()
            + "."
            + (unit.isEmpty() ? "" : " Values are in " + unit + "."));
    outcome.warnings().forEach(warning -> blocks.add(new Block.Notice(warning)));
    Grids.leftOut("Sessions without this estimate", outcome.leftOut()).ifPresent(blocks::add);
    blocks.add(
        new Block.Figure(
            "Each person, and the mean with its 95 % interval",
            CourseDrawing.of(statistics.compared(), outcome.quantity().heading())));
  }

  private void means() {
    grid(
        "Means",
        List.of("Group", "Visit", "Condition", "People", "Mean" + INTERVAL, "SD"),
        Stream.concat(
            statistics.conditionMeans().stream().map(mean -> row(mean, "all visits")),
            statistics.means().stream().map(mean -> row(mean, mean.visit()))));
  }

  private List<String> row(CellMean mean, String visit) {
    return List.of(
        group(mean.group()),
        visit,
        mean.condition(),
        String.valueOf(mean.people()),
        estimate(mean.mean()),
        number(mean.sd()));
  }

  private String group(String name) {
    return name.isEmpty() && statistics.cells().levels(Factor.GROUP).size() > 1
        ? "everybody"
        : name;
  }

  private void paired() {
    List<List<String>> rows = new ArrayList<>();
    for (Paired paired : statistics.paired()) {
      BiFunction<String, TTest, List<String>> row =
          (name, test) ->
              List.of(
                  group(paired.group()),
                  name,
                  String.valueOf(paired.people()),
                  estimate(test.estimate()),
                  Grids.p(test));
      rows.add(row.apply(paired.name(), paired.plain()));
      for (Crossover crossover : paired.crossover().stream().toList()) {
        rows.add(row.apply(paired.name() + ", allowing for period", crossover.difference()));
        if (paired.group().isEmpty()) {
          rows.add(row.apply("Period: a test minus the one before it", crossover.period()));
          rows.add(
              row.apply(
                  "Order: those with %s first minus those with %s first"
                      .formatted(paired.level(), paired.reference()),
                  crossover.order()));
        }
      }
    }
    grid(
        "Paired differences",
        List.of("Group", "Comparison", "People", "Difference" + INTERVAL, "p"),
        rows.stream());
    for (Paired paired : statistics.paired()) {
      if (paired.group().isEmpty() && !paired.lacking().isEmpty()) {
        paragraph(
            "Left out of %s, for want of one of the two: %s."
                .formatted(paired.name(), String.join(", ", paired.lacking())));
      }
    }
    if (rows.isEmpty()) {
      paragraph(
          "Nobody has two conditions, or two visits under one condition, so there is no paired difference.");
    }
  }

  private void unpaired() {
    grid(
        "Differences between people",
        List.of("Comparison", "Of", "People", "Difference" + INTERVAL, "p"),
        statistics.unpaired().stream()
            .map(
                each ->
                    List.of(
                        each.name(),
                        each.of(),
                        each.people() + " and " + each.referencePeople(),
                        estimate(each.difference().estimate()),
                        Grids.p(each.difference()))));
  }

  private void equivalence() {
    Amount margin = outcome.criteria().margin();
    String size =
        Numbers.plain(margin.value())
            + (margin.isPercent() ? " % of the reference's mean" : " " + outcome.quantity().unit());
    grid(
        "Equivalence within " + size,
        List.of(
            "Group",
            "Comparison",
            "Margin",
            "Difference" + INTERVAL,
            "Verdict",
            "One-sample interval"),
        statistics.paired().stream().map(this::equivalenceRow));
  }

  private List<String> equivalenceRow(Paired paired) {
    Equivalence found = outcome.equivalence(paired);
    Estimate oneSample = found.oneSample();
    return List.of(
        group(paired.group()),
        paired.name(),
        number(found.margin()),
        estimate(paired.best().estimate()),
        Keys.of(found.verdict()).replace('-', ' '),
        oneSample.hasInterval() ? number(oneSample.low()) + " to " + number(oneSample.high()) : "");
  }

  private void reliability() {
    List<Reliability> all = statistics.reliability();
    if (all.isEmpty()) {
      paragraph(
          "There is no ICC: it needs three people who each have two visits or two conditions.");
      return;
    }
    boolean retest = all.get(0).across() == Factor.VISIT;
    grid(
        retest ? "Reliability between visits" : "Agreement between conditions",
        List.of(
            "Condition",
            "Between",
            "People",
            "ICC, agreement",
            "ICC, consistency",
            "Typical error",
            "Detectable change"),
        all.stream()
            .map(
                each ->
                    List.of(
                        each.condition(),
                        String.join(", ", each.occasions()),
                        String.valueOf(each.people()),
                        Grids.estimate(each.agreement(), 2),
                        Grids.estimate(each.consistency(), 2),
                        estimate(each.error().estimate()),
                        retest ? number(each.error().detectableChange().value()) : "")));
    if (!retest) {
      paragraph(
          "Too few people repeated a condition for a test and retest. These figures include how differently people answer to the conditions.");
    }
  }

  private void sampleSize() {
    Planning planning = statistics.planning();
    Function<Double, String> sd = value -> value.isNaN() ? "" : " (SD " + number(value) + ")";
    grid(
        "People needed to find a change, with a power of 80 % at p < 0.05",
        List.of(
            "Change",
            "% of the first mean",
            "Each tested twice" + sd.apply(planning.differenceSd()),
            "In each of two groups" + sd.apply(planning.betweenPeopleSd())),
        planning.sizes().stream()
            .filter(size -> !Double.isNaN(size.paired()) || !Double.isNaN(size.perGroup()))
            .map(
                size ->
                    List.of(
                        number(size.change()),
                        Grids.number(100 * size.change() / Math.abs(planning.mean()), 1),
                        Grids.number(size.paired(), 0),
                        Grids.number(size.perGroup(), 0))));
  }

  private void courses() {
    List<CellMean> places =
        statistics.means().stream().filter(mean -> mean.group().isEmpty()).toList();
    List<String> headings = new ArrayList<>(List.of("Participant", "Group"));
    places.forEach(place -> headings.add(StudyContent.heading(place.visit(), place.condition())));
    List<List<String>> rows = new ArrayList<>();
    statistics
        .cells()
        .byPerson()
        .forEach(
            (code, own) -> {
              List<String> row = new ArrayList<>(List.of(code, own.all().get(0).group()));
              for (CellMean place : places) {
                List<Observation> at =
                    own.at(Factor.VISIT, place.visit())
                        .at(Factor.CONDITION, place.condition())
                        .all();
                row.add(at.isEmpty() ? "" : number(at.get(0).value()));
              }
              rows.add(row);
            });
    blocks.addAll(Grids.wide("Each person's course", 2, MAX_COURSE_COLUMNS, headings, rows));
  }

  private void changes() {
    List<PersonChange> changes = statistics.changes();
    grid(
        "Has each person changed?",
        List.of("Participant", "Condition", "Visits", "Change" + INTERVAL, "Verdict"),
        changes.stream()
            .map(
                each ->
                    List.of(
                        each.participant(),
                        each.condition(),
                        each.visit() + " minus " + each.reference(),
                        estimate(each.change()),
                        each.verdict().words())));
    if (changes.isEmpty() || changes.stream().anyMatch(each -> !each.change().hasInterval())) {
      paragraph(
          (changes.isEmpty()
                  ? "Nobody repeated a condition at another visit, so the"
                  : "Where a change cannot be judged, the")
              + " error between days is not known. It takes at least %d other people who did the same test twice. A test's own interval covers only breath noise, and cannot say whether a person has changed."
                  .formatted(TypicalError.MIN_FREEDOM + 1));
    } else {
      paragraph(
          outcome.criteria().dayError().isPresent()
              ? "These intervals come from the error between days that was given, not from breath noise."
              : "These intervals come from the other people's error between the same two visits, not from breath noise. One unchanged person in twenty falls outside by chance.");
    }
  }

  private void paragraph(String text) {
    blocks.add(new Block.Paragraph(text));
  }

  private void grid(String caption, List<String> headings, Stream<List<String>> rows) {
    Grids.of(caption, headings, rows).ifPresent(blocks::add);
  }

  private String number(double value) {
    return Grids.number(value, decimals);
  }

  private String estimate(Estimate estimate) {
    return Grids.estimate(estimate, decimals);
  }
}
