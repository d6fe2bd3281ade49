package org.tauline.lab.internal.run;

import java.io.IOException;
import java.util.List;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.tauline.lab.internal.windows.Wakefulness;
import org.tauline.text.internal.OperatingSystem;

/**
 * Keeps the computer from sleeping. Windows is asked directly, and other systems through their own
 * tool. The tool reads from a pipe that only this program holds, so it ends with the program
 * however that ends.
 */
public final class KeepAwake implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(KeepAwake.class.getName());

  private final @Nullable Process tool;
  private final @Nullable Wakefulness onWindows;
  private volatile boolean closed;

  /** {@code onFailure} runs, on any thread, if the tool is missing or ends too soon. */
  public KeepAwake(Runnable onFailure) {
    onWindows = OperatingSystem.IS_WINDOWS ? new Wakefulness(onFailure) : null;
    tool = onWindows == null ? watch(command(OperatingSystem.NAME), onFailure) : null;
  }

  KeepAwake(List<String> command, Runnable onFailure) {
    onWindows = null;
    tool = watch(command, onFailure);
  }

  private @Nullable Process watch(List<String> command, Runnable onFailure) {
    Process tool = start(command);
    if (tool == null) {
      onFailure.run();
    } else {
      var unused =
          tool.onExit()
              .thenRun(
                  () -> {
                    if (!closed) {
                      onFailure.run();
                    }
                  });
    }
    return tool;
  }

  static List<String> command(String system) {
    return system.startsWith("Mac")
        ? List.of("caffeinate", "-d", "-i", "cat")
        : List.of(
            "systemd-inhibit",
            "--what=idle:sleep",
            "--who=Tauline",
            "--why=A test is running",
            "cat");
  }

  @Override
  public void close() {
    closed = true;
    if (onWindows != null) {
      onWindows.close();
    }
    if (tool != null) {
      try {
        tool.getOutputStream().close();
      } catch (IOException e) {
        tool.destroy();
      }
    }
  }

  private static @Nullable Process start(List<String> command) {
    try {
      return new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      LOG.info("The computer cannot be kept awake: " + e.getMessage());
      return null;
    }
  }
}
