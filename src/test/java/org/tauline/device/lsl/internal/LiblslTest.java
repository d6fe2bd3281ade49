package org.tauline.device.lsl.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.tauline.testing.Slow;

/** Runs {@link LiblslTrials}, all at once because they mostly wait. */
@Slow
class LiblslTest {
  static final List<String> TRIALS = List.of("reading", "publishing", "network", "session");
  private static final Map<String, Process> RUNNING = new HashMap<>();

  @TempDir static Path folder;

  @BeforeAll
  static void start() throws IOException {
    PrivateNetwork.needed();
    for (String trial : TRIALS) {
      RUNNING.put(
          trial,
          PrivateNetwork.java(LiblslTrials.class, trial, folder.toString())
              .redirectOutput(folder.resolve(trial).toFile())
              .start());
    }
  }

  @AfterAll
  static void end() {
    for (Process process : RUNNING.values()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  @ParameterizedTest
  @FieldSource("TRIALS")
  void agreesWithTheRealLibrary(String trial) throws Exception {
    Process process = RUNNING.get(trial);
    boolean passed = process.waitFor(3, TimeUnit.MINUTES) && process.exitValue() == 0;
    assertThat(passed).as(Files.readString(folder.resolve(trial))).isTrue();
  }
}
