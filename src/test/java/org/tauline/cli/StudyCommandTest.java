package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.lab.Lab;
import org.tauline.testing.Terminal;

@Timeout(120)
class StudyCommandTest {
  private static final String BRIEF =
      """
      format: tauline-protocol
      version: 1
      name: Two seconds
      stages:
        - {name: spin, role: work, duration_s: 2, power_w: 25}
      """;

  @TempDir Path folder;

  private Terminal terminal;
  private Path brief;

  @BeforeEach
  void openTerminal() throws Exception {
    terminal = new Terminal(folder.resolve("lab"));
    brief = Files.writeString(folder.resolve("brief.yaml"), BRIEF);
  }

  @Test
  void theNextTestIsTakenFromThePlanUntilNobodyIsDue() {
    terminal.succeed(
        "study",
        "new",
        "Trial",
        "--design",
        "crossover",
        "--conditions",
        "A,B",
        "--protocol",
        brief,
        "--simulated-effect",
        "b=-6");
    terminal.succeed("study", "enrol", "trial", "--new", 2);
    assertThat(terminal.succeed("study", "due", "Trial", "--json").jsonLines())
        .extracting(test -> test.get("condition").asText())
        .containsExactlyInAnyOrder("A", "B");
    Terminal.Output first = run("--study", "Trial", "--next", "--json");
    assertThat(first.err()).containsPattern("Study Trial: P01, Visit 1, (.) \\(order \\1, .\\)");
    assertThat(first.json().get("visit").asText()).isEqualTo("Visit 1");
    run("--study", "Trial", "--participant", "P01");
    run("--study", "Trial", "--next", "--true-tau", 40);
    run("--study", "Trial", "--next", "--true-tau", 40);
    assertThat(run("--study", "Trial", "--next").err()).contains("Nobody is due");

    List<Map<String, String>> kept = metadata();
    assertThat(kept.get(0).get("condition_order"))
        .isEqualTo(kept.get(0).get("condition") + ", " + kept.get(1).get("condition"));
    assertThat(kept).extracting(facts -> facts.get("simulated_seed")).doesNotHaveDuplicates();
    assertThat(kept.subList(2, 4))
        .extracting(facts -> facts.get("condition") + " " + facts.get("simulated_tau_s"))
        .containsExactlyInAnyOrder("A 40", "B 34");
    assertThat(terminal.succeed("study", "show", "Trial").out()).contains("0 missing");
  }

  @Test
  void unknownLabelsKeepTheTestAndAPlanCanTakeItInLater() {
    assertThat(run(brief, "--participant", "P7", "--study", "New", "--visit", "pre").status())
        .isZero();
    assertThat(metadata().get(0))
        .containsEntry("simulated_tau_s", "28")
        .containsEntry("study", "New");
    terminal.succeed("study", "edit", "new", "--protocol", "prbs", "--rename-visit", "pre=before");
    Terminal.Output stray = run(brief, "--participant", "P7", "--study", "NEW", "--visit", "after");
    assertThat(stray.status()).isZero();
    assertThat(stray.err()).contains("outside the plan");
    assertThat(grid().get("outside").toString()).isEqualTo("[2]");

    terminal.succeed("study", "edit", "New", "--visits", "before,after");
    assertThat(grid().at("/tests/1/doubts/0/code").asText()).isEqualTo("wrong-protocol");
    terminal.succeed("study", "accept", 2);
    assertThat(grid().findValuesAsText("state")).containsExactly("doubtful", "done");
    terminal.succeed("study", "accept", 2, "--undo");
    assertThat(grid().findValuesAsText("state")).containsOnly("doubtful");
  }

  @Test
  void withoutAStudyARunStillNeedsItsProtocolAndParticipant() {
    assertThat(run("--participant", "P1").err()).contains("Missing required parameter: 'PROTOCOL'");
    assertThat(run(brief).err()).contains("Missing required option: '--participant=CODE'");
    assertThat(run(brief, "--next").status()).isEqualTo(2);
  }

  private Terminal.Output run(Object... args) {
    return terminal.run(
        Stream.concat(
                Stream.of("run", "--rig", "simulated", "--speed", 1000, "--yes"), Stream.of(args))
            .toArray());
  }

  private JsonNode grid() {
    return terminal.succeed("study", "show", "New", "--json").json();
  }

  private List<Map<String, String>> metadata() {
    try (Lab lab = new Lab(terminal.home())) {
      return lab.store().headings().stream().map(session -> session.metadata()).toList();
    }
  }
}
