package org.tauline.files.report.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.tauline.analysis.ResultJson;
import org.tauline.analysis.statistics.internal.CellMean;
import org.tauline.analysis.statistics.internal.Equivalence;
import org.tauline.analysis.statistics.internal.Factor;
import org.tauline.analysis.statistics.internal.Observation;
import org.tauline.analysis.statistics.internal.Paired;
import org.tauline.analysis.statistics.internal.PersonChange;
import org.tauline.analysis.statistics.internal.Planning;
import org.tauline.analysis.statistics.internal.Reliability;
import org.tauline.analysis.statistics.internal.SampleSize;
import org.tauline.analysis.statistics.internal.StudyStatistics;
import org.tauline.analysis.statistics.internal.TTest;
import org.tauline.analysis.statistics.internal.Unpaired;
import org.tauline.text.Json;
import org.tauline.text.Keys;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/** A study report's numbers as JSON, with every digit. A number that is not known is null. */
public final class SummaryJson {
  private static final String FORMAT = "tauline-study-report";
  private static final int VERSION = 1;

  private SummaryJson() {}

  public static ObjectNode of(StudySummary summary) {
    ObjectNode json =
        Json.object()
            .put("format", FORMAT)
            .put("version", VERSION)
            .put("software", "Tauline " + summary.softwareVersion())
            .put("study", summary.study())
            .put("people", summary.people())
            .put("sessions", summary.sessions().size())
            .put("simulated", summary.hasSimulatedData());
    list(json, "left_out", summary.leftOut(), SummaryJson::of);
    list(json, "outcomes", summary.outcomes(), SummaryJson::of);
    return json;
  }

  private static ObjectNode of(LeftOut out) {
    ObjectNode json = Json.object();
    if (out.session() != 0) {
      json.put("session", out.session());
    }
    return json.put("participant", out.participant())
        .put("visit", out.visit())
        .put("condition", out.condition())
        .put("why", out.why());
  }

  private static ObjectNode of(Outcome outcome) {
    Variable variable = outcome.variable();
    StudyStatistics statistics = outcome.statistics();
    ObjectNode json =
        Json.object()
            .put("result", variable.result())
            .put("estimate", variable.estimate())
            .put("stage", variable.place())
            .put("label", outcome.quantity().label())
            .put("unit", outcome.quantity().unit())
            .put("method", variable.method())
            .put("method_version", variable.version())
            .put("model", variable.model())
            .put("channel", variable.channel())
            .put("data", variable.data())
            .put("main", outcome.isMain());
    list(json, "values", statistics.cells().all(), SummaryJson::of);
    list(json, "means", statistics.means(), SummaryJson::of);
    list(json, "condition_means", statistics.conditionMeans(), SummaryJson::of);
    list(json, "paired", statistics.paired(), paired -> of(paired, outcome.equivalence(paired)));
    list(json, "unpaired", statistics.unpaired(), SummaryJson::of);
    list(json, "reliability", statistics.reliability(), SummaryJson::of);
    list(json, "changes", statistics.changes(), SummaryJson::of);
    json.set("sample_size", of(statistics.planning()));
    list(json, "left_out", outcome.leftOut(), SummaryJson::of);
    return Warnings.putInto(json, outcome.warnings(), Problem::text);
  }

  private static ObjectNode of(Observation value) {
    ObjectNode json =
        labels(value.group(), value.visit(), value.condition())
            .put("participant", value.participant())
            .put("value", value.value());
    return Json.putNumber(json, "period", value.period());
  }

  private static ObjectNode of(CellMean mean) {
    ObjectNode json =
        labels(mean.group(), mean.visit(), mean.condition()).put("people", mean.people());
    return Json.putNumber(json, "sd", mean.sd()).set("mean", ResultJson.of(mean.mean()));
  }

  private static ObjectNode labels(String group, String visit, String condition) {
    return Json.object().put("group", group).put("visit", visit).put("condition", condition);
  }

  private static ObjectNode of(Paired paired, Equivalence equivalence) {
    ObjectNode json =
        comparison(paired.factor(), paired.level(), paired.reference())
            .put("group", paired.group())
            .put("people", paired.people())
            .put("reference_mean", paired.referenceMean());
    Json.putNumber(json, "sd", paired.sd()).set("difference", of(paired.plain()));
    paired
        .crossover()
        .ifPresent(
            crossover -> {
              json.set("difference_allowing_for_period", of(crossover.difference()));
              json.set("period_effect", of(crossover.period()));
              json.set("order_effect", of(crossover.order()));
            });
    json.putObject("equivalence")
        .put("margin", equivalence.margin())
        .put("verdict", Keys.of(equivalence.verdict()))
        .set("one_sample", ResultJson.of(equivalence.oneSample()));
    paired.lacking().forEach(json.putArray("unpaired_people")::add);
    return json;
  }

  private static ObjectNode of(Unpaired unpaired) {
    return comparison(unpaired.factor(), unpaired.level(), unpaired.reference())
        .put("of", unpaired.of())
        .put("people", unpaired.people())
        .put("reference_people", unpaired.referencePeople())
        .set("difference", of(unpaired.difference()));
  }

  private static ObjectNode comparison(Factor factor, String level, String reference) {
    return Json.object()
        .put("factor", Keys.of(factor))
        .put("level", level)
        .put("reference", reference);
  }

  private static ObjectNode of(TTest test) {
    return Json.putNumber(ResultJson.of(test.estimate()), "p", test.p()).put("df", test.freedom());
  }

  private static ObjectNode of(Reliability reliability) {
    ObjectNode json =
        Json.object()
            .put("across", Keys.of(reliability.across()))
            .put("condition", reliability.condition())
            .put("people", reliability.people());
    reliability.occasions().forEach(json.putArray("occasions")::add);
    json.set("icc_agreement", ResultJson.of(reliability.agreement()));
    json.set("icc_consistency", ResultJson.of(reliability.consistency()));
    json.set("typical_error", ResultJson.of(reliability.error().estimate()));
    if (reliability.across() == Factor.VISIT) {
      json.set("detectable_change", ResultJson.of(reliability.error().detectableChange()));
    }
    return json;
  }

  private static ObjectNode of(PersonChange change) {
    return Json.object()
        .put("participant", change.participant())
        .put("condition", change.condition())
        .put("visit", change.visit())
        .put("reference", change.reference())
        .put("verdict", Keys.of(change.verdict()))
        .set("change", ResultJson.of(change.change()));
  }

  private static ObjectNode of(Planning planning) {
    ObjectNode json = Json.object().put("mean", planning.mean());
    Json.putNumber(json, "difference_sd", planning.differenceSd());
    Json.putNumber(json, "between_people_sd", planning.betweenPeopleSd());
    list(json, "sizes", planning.sizes(), SummaryJson::of);
    return json;
  }

  private static ObjectNode of(SampleSize size) {
    ObjectNode json = Json.object().put("change", size.change());
    BiConsumer<String, Double> count =
        (key, people) -> json.put(key, people.isNaN() ? null : Long.valueOf(people.longValue()));
    count.accept("paired", size.paired());
    count.accept("per_group", size.perGroup());
    return json;
  }

  private static <T> void list(
      ObjectNode json, String key, List<T> items, Function<T, ObjectNode> each) {
    json.putArray(key).addAll(items.stream().map(each).toList());
  }
}
