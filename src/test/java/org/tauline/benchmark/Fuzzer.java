package org.tauline.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.testing.Needs;
import org.tauline.text.BadInputException;

/** Feeds damaged input to every parser. Anything but a result or a clear refusal is a find. */
final class Fuzzer {
  private static final Duration HANG = Duration.ofSeconds(20);
  private static final long LARGEST_RECORDING_BYTES = 400_000;

  private Fuzzer() {}

  /** The property "seed" is the first input's; each later input takes the next number. */
  public static void main(String[] args) {
    // Most inputs make a driver or a reader log a warning, which would bury the finds.
    LogManager.getLogManager().reset();
    Harness.run(() -> new FuzzTargets(Harness.folder(), recordings()).all().forEach(Fuzzer::fuzz));
  }

  /** Whether the input of this seed was taken. A hang, a crash or a full heap is thrown. */
  static boolean isTaken(FuzzTargets.Target target, long seed) {
    return Assertions.assertTimeoutPreemptively(
        HANG,
        () -> {
          try {
            target.tryOne(new Mutator(seed));
            return true;
          } catch (BadInputException refusal) {
            return false;
          }
        });
  }

  private static void fuzz(String name, FuzzTargets.Target target) {
    Clock clock = new SystemClock();
    Set<String> finds = new HashSet<>();
    long first = Long.getLong("seed", 0);
    long seed = first;
    int taken = 0;
    for (; clock.nowS() < Harness.sized(20, 2); seed++) {
      try {
        taken += isTaken(target, seed) ? 1 : 0;
      } catch (Throwable find) {
        String place =
            Arrays.stream(find.getStackTrace())
                .map(String::valueOf)
                .filter(frame -> frame.contains("org.tauline"))
                .limit(3)
                .toList()
                .toString();
        if (finds.add(find.getClass() + place)) {
          System.out.println(name + ", seed " + seed + ": " + find + " at " + place);
        }
      }
    }
    Harness.target(
        finds.isEmpty(),
        "%s: %,d inputs, %,d of them taken, %d finds"
            .formatted(name, seed - first, taken, finds.size()));
  }

  private static List<Path> recordings() throws IOException {
    List<Path> recordings = new ArrayList<>();
    for (String folder : List.of("carts", "wearables")) {
      try (Stream<Path> files = Files.list(Needs.data(folder))) {
        files
            .filter(
                file ->
                    Files.isRegularFile(file) && file.toFile().length() < LARGEST_RECORDING_BYTES)
            .sorted()
            .forEach(recordings::add);
      }
    }
    return recordings;
  }
}
