package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.Lab;
import org.tauline.lab.Models;
import org.tauline.lab.Sessions;
import org.tauline.signal.Event;
import org.tauline.signal.Series;
import org.tauline.testing.Slow;
import org.tauline.testing.Terminal;
import org.tauline.text.SafeFiles;
import org.tauline.text.TextFiles;

/** From simulated tests beside a cart, through a model, to a test whose VO2 is predicted. */
@Slow
class ModelCommandTest {
  @TempDir static Path home;
  private static Terminal terminal;

  private static Terminal.Output run(String protocol, String code, Object... more) {
    return terminal.run(
        Stream.concat(
                Stream.of(
                    "run",
                    protocol,
                    "--participant",
                    code,
                    "--rig",
                    "simulated",
                    "--yes",
                    "--speed",
                    2000,
                    "--json"),
                Stream.of(more))
            .toArray());
  }

  @BeforeAll
  static void train() {
    terminal = new Terminal(home);
    for (int person = 1; person <= 3; person++) {
      assertThat(
              run("prbs", "P" + person, "--seed", person, "--true-tau", 15 + 10 * person).status())
          .isZero();
    }
    terminal.succeed("model", "train", "--preset", "wearable-vo2", "all", "--name", "heart");
  }

  @Test
  void theListStatesWhatAModelWasTrainedOn() {
    JsonNode model = terminal.succeed("model", "list", "--json").json();
    assertThat(model.get("inputs").toString())
        .as("the cart's ventilation is no wearable")
        .isEqualTo("[\"hr\"]");
    assertThat(model.get("simulated").asBoolean()).isTrue();
    assertThat(model.get("participants").asInt()).isEqualTo(3);
    assertThat(
            terminal
                .run("model", "train", "--preset", "wearable-vo2", "all", "--name", "heart")
                .err())
        .contains("--overwrite");
    assertThat(terminal.run("model", "predict", "haert", "1").err()).contains("heart");
  }

  @Test
  void anExcludedSessionTeachesNothing() {
    Object[] evaluate = {"model", "evaluate", "--preset", "wearable-vo2", "all", "--json"};
    assertThat(terminal.succeed(evaluate).out()).contains("\"P3\"");
    terminal.succeed("session", "exclude", 3, "--reason", "leak");
    try {
      assertThat(terminal.run(evaluate).out()).doesNotContain("\"P3\"");
    } finally {
      terminal.succeed("session", "include", 3);
    }
  }

  @Test
  void aLivePredictionEqualsALaterOneAndCarriesItsModelsError() {
    assertThat(run("prbs", "NEW", "--model", "heart").err())
        .contains("trained on simulated data", "The protocol is complete");
    JsonNode found =
        terminal.succeed("analyse", "last", "--channel", "predicted.vo2", "--json").json();
    assertThat(found.get("predicted").asBoolean()).isTrue();
    JsonNode validation = terminal.succeed("model", "list", "--json").json().get("validation");
    Map.of("/results/frequency/mng_pct", "mng_error_pct", "/results/kinetics/tau_s", "tau_error_s")
        .forEach(
            (estimate, error) ->
                assertThat(
                        found.at(estimate + "/high").asDouble()
                            - found.at(estimate + "/value").asDouble())
                    .isGreaterThan(1.95 * validation.get(error).asDouble()));
    try (Lab lab = new Lab(home)) {
      Session session = new Sessions(lab).find("last");
      assertThat(session.documents(Document.Kind.MODEL))
          .extracting(Document::name)
          .containsExactly("heart.json");
      Series live = session.recording().series("predicted.vo2").orElseThrow();
      Models models = new Models(lab);
      Series later =
          models
              .predict(models.find("heart"), "last", ReadOptions.DEFAULTS, OptionalDouble.empty())
              .predictions()
              .get(0)
              .values();
      assertThat(live.size()).isGreaterThan(1080);
      assertThat(live.values()).containsExactly(later.at(live).values(), within(1e-3));
    }
  }

  @Test
  void hardWorkRaisesTheRangeAlarm() {
    Path hard = home.resolve("hard.yaml");
    terminal.succeed(
        "protocol",
        "new",
        "step",
        "--low",
        50,
        "--high",
        180,
        "--baseline",
        60,
        "--work",
        120,
        "--repeats",
        1,
        "-o",
        hard);
    run(hard.toString(), "HARD", "--model", "heart");
    try (Lab lab = new Lab(home)) {
      assertThat(new Sessions(lab).find("last").events())
          .filteredOn(
              event -> event.kind() == Event.Kind.ALARM && event.source().equals("predicted"))
          .singleElement()
          .matches(event -> event.timeS() > 60 && event.text().contains("training range (hr"));
    }
  }

  @Test
  void aModelThatLooksAheadOrLacksAnInputCannotRunLive() {
    Path forest = home.resolve("forest.json");
    terminal.succeed("model", "train", "--preset", "random-forest", "1", "2", "-o", forest);
    assertThat(run("prbs", "X", "--model", forest).err()).contains("from the past alone");
    Path hip = home.resolve("hip.json");
    SafeFiles.writeText(
        hip,
        false,
        TextFiles.read(home.resolve("models/heart.json"), 1 << 24).replace("\"hr\"", "\"acc\""));
    Terminal.Output refused = run("prbs", "X", "--model", hip);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("needs acc");
  }

  @Test
  void aPredictionIsStoredOnceAndWrittenAsPredicted() throws IOException {
    Path csv = home.resolve("out.csv");
    terminal.succeed("model", "predict", "heart", "2", "--store", "-o", csv);
    assertThat(Files.readAllLines(csv).get(0)).contains("simulated_predicted_vo2 (mL/min)");
    assertThat(terminal.run("model", "predict", "heart", "2", "--store").err())
        .contains("already keeps a prediction");
    assertThat(terminal.succeed("analyse", "2", "--json").json().get("predicted").asBoolean())
        .as("a measurement comes first")
        .isFalse();
    assertThat(
            terminal
                .succeed("model", "predict", "heart", "2", "--analyse", "--json")
                .json()
                .at("/analysis/predicted")
                .asBoolean())
        .isTrue();
  }
}
