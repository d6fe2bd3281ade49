package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.clock.SystemClock;
import org.tauline.lab.Lab;
import org.tauline.signal.Event;

/** A treadmill test steered from the keyboard, as its technician sees it. */
@Timeout(120)
class TypedControlsTest {
  private static final String WALK =
      """
      format: tauline-protocol
      version: 1
      name: walk
      by_hand: reason after test
      stages:
        - {name: walk, duration_s: 3000, speed_m_s: 1}
        - {name: recovery, duration_s: 3000, speed_m_s: 0.5}
      """;

  @TempDir Path home;

  @Test
  void theTechnicianIsWarnedAskedAndCanRecordOnAfterTheStop() throws IOException {
    Path protocol = Files.writeString(home.resolve("walk.yaml"), WALK);
    String[] args = {
      "run",
      protocol.toString(),
      "--participant",
      "P9",
      "--rig",
      "simulated-treadmill",
      "--speed",
      "3",
      "--record-after",
      "50:00",
      "--yes",
      "--home",
      home.toString()
    };
    StringWriter err = new StringWriter();
    try (PipedWriter keys = new PipedWriter()) {
      BufferedReader in = new BufferedReader(new PipedReader(keys));
      CompletableFuture<Integer> status =
          CompletableFuture.supplyAsync(
              () ->
                  Cli.run(
                      args,
                      in,
                      new PrintWriter(Writer.nullWriter()),
                      new PrintWriter(err),
                      at -> {}));
      String[][] dialogue = {
        {"Stage: walk", "p 140/85"},
        {"'p' is a control, and takes no number", "override speed 1,4"},
        {
          "1.4 m/s (5.0 km/h, 3.1 mph)? That is above the protocol's highest, 1 m/s. Type 'yes'",
          "y"
        },
        {"type 'yes' in full", "la 23"},
        {"Type it again to keep it", "yes"},
        {"Nothing was done. To keep the value", "yes"},
        {"Ramping the belt up", "recover"},
        {"Stage: recovery", "rpe 1stop"},
        {"the sensors go on recording", "f 1"},
        {"Type the values that are still asked for", "reason legs"}
      };
      for (String[] turn : dialogue) {
        new SystemClock().await(() -> err.toString().contains(turn[0]) || status.isDone(), 60);
        assertThat(err.toString()).contains(turn[0]);
        keys.write(turn[1] + "\n");
        keys.flush();
      }
      assertThat(status.join()).isOne();
    }

    assertThat(err.toString())
        .contains(
            "The belt starts in 3 s",
            "P9 is a new participant",
            "P9 has not been screened",
            "P9 has not consented");
    try (Lab lab = new Lab(home)) {
      assertThat(lab.store().session(1).info().metadata().get("start_warnings"))
          .contains("new participant", "not been screened", "not consented");
      assertThat(lab.store().session(1).events())
          .filteredOn(
              event -> event.kind() == Event.Kind.BY_HAND || event.kind() == Event.Kind.PAUSE)
          .map(Event::text)
          .containsExactly("Reason for stopping: legs");
    }
  }
}
