package org.tauline.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.function.Executable;
import org.tauline.analysis.Synthetic;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.StreamSummary;
import org.tauline.protocol.ProtocolYaml;
import org.tauline.protocol.Protocols;
import org.tauline.store.Store;
import org.tauline.text.SafeFiles;

/** What the benchmarks share: their folder, the launcher, and how figures are printed. */
final class Harness {
  /** Whether other processes keep every core busy. */
  static final boolean BUSY = Boolean.getBoolean("busy");

  private static volatile boolean missed;

  private Harness() {}

  /** Runs a benchmark and ends the JVM, with status 1 if it failed or missed a target. */
  static void run(Executable benchmark) {
    try {
      if (BUSY) {
        keepCoresBusy();
      }
      benchmark.execute();
    } catch (Throwable failure) {
      failure.printStackTrace();
      missed = true;
    }
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroy);
    System.exit(missed ? 1 : 0);
  }

  /** Each process spins for as long as this one lives. */
  private static void keepCoresBusy() throws IOException {
    String spin = "while kill -0 " + ProcessHandle.current().pid() + "; do :; done";
    for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
      new ProcessBuilder("sh", "-c", spin).start();
    }
  }

  /** Emptied before each benchmark. */
  static Path folder() {
    return Path.of("target/benchmarks/work").toAbsolutePath();
  }

  /** A short run only shows that a benchmark works. */
  static int sized(int full, int shortened) {
    return Boolean.getBoolean("short") ? shortened : full;
  }

  /** A command as a user starts it, with both its outputs in one stream. */
  static ProcessBuilder tauline(Path home, Object... args) {
    return new ProcessBuilder(
            Stream.of(Stream.of("./tauline"), Arrays.stream(args), Stream.of("--home", home))
                .flatMap(words -> words.map(String::valueOf))
                .collect(Collectors.toCollection(ArrayList::new)))
        .redirectErrorStream(true);
  }

  /** Runs a process to its end, requires the exit status, and returns what it printed. */
  static String finish(ProcessBuilder command, int status) {
    try {
      Process process = command.start();
      String printed = process.inputReader().lines().collect(Collectors.joining("\n"));
      assertThat(process.onExit().join().exitValue()).as(printed).isEqualTo(status);
      return printed;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Eleven runs, from the launcher's start to the process's end; the median is the figure. */
  static void timeProcess(String what, double mostS, ProcessBuilder command) {
    double[] timesS = new double[sized(11, 3)];
    Arrays.setAll(timesS, run -> seconds(() -> finish(command, 0)));
    double medianS = percentile(timesS, 50);
    target(
        medianS < mostS,
        "%s: median %.2f s, worst %.2f s (target: under %.2f s)"
            .formatted(what, medianS, percentile(timesS, 100), mostS));
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** By nearest rank, so it is always a value that was measured. */
  static double percentile(double[] values, double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_1)
        .evaluate(values, percent);
  }

  static String spreadMs(double[] valuesMs) {
    return "median %.2f, p99 %.2f, worst %.2f ms of %d"
        .formatted(
            percentile(valuesMs, 50),
            percentile(valuesMs, 99),
            percentile(valuesMs, 100),
            valuesMs.length);
  }

  static void target(boolean met, String figure) {
    missed |= !met;
    System.out.println(figure + (met ? "" : "  MISSED"));
  }

  /** One step from 25 to 100 W, as a file. */
  static Path stepProtocol(int durationS) {
    Path file = folder().resolve("step-" + durationS + ".yaml");
    SafeFiles.writeText(
        file,
        true,
        ProtocolYaml.write(
            Protocols.step(
                Synthetic.LOW, Synthetic.HIGH, durationS / 2, durationS - durationS / 2, 1)));
    return file;
  }

  static StreamSummary stream(SessionSummary session, String name) {
    return session.streams().stream()
        .filter(stream -> stream.info().name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Against 4 bytes for each value, which is how the sensors send them. */
  static void databaseSize(Path home, SessionSummary session) throws IOException {
    double rawBytes =
        session.streams().stream()
            .mapToDouble(
                stream -> (double) Float.BYTES * stream.samples() * stream.info().channels().size())
            .sum();
    double ratio = Files.size(home.resolve(Store.FILE_NAME)) / rawBytes;
    target(
        ratio <= 2,
        "database after closing: %.2f times the %.0f MB of raw samples (target: at most 2)"
            .formatted(ratio, rawBytes / 1e6));
  }
}
