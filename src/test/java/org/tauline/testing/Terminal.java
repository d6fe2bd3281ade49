package org.tauline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tauline.Main;
import org.tauline.cli.Cli;
import org.tauline.text.Json;

/** Runs command lines against one lab's folder, as a user would type them. */
public record Terminal(Path home) {
  /** What a command printed, and its exit status. */
  public record Output(int status, String out, String err) {
    /** Each line of standard output as JSON. */
    public List<JsonNode> jsonLines() {
      assertThat(status).as(err).isZero();
      return out.lines().map(line -> Json.parse("standard output", line)).toList();
    }

    public JsonNode json() {
      assertThat(jsonLines()).hasSize(1);
      return jsonLines().get(0);
    }
  }

  /** Runs in this process. */
  public Output run(Object... args) {
    return typing("", args);
  }

  /** Runs in this process, with lines typed at it. */
  public Output typing(String typed, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Cli.run(
            withHome(args).toArray(String[]::new),
            new BufferedReader(new StringReader(typed)),
            new PrintWriter(out),
            new PrintWriter(err),
            folder -> {});
    return new Output(status, out.toString(), err.toString());
  }

  /** Runs in this process and requires exit status 0. */
  public Output succeed(Object... args) {
    Output output = run(args);
    assertThat(output.status()).as(output.err()).isZero();
    return output;
  }

  /** The same command line as a process of its own. */
  public ProcessBuilder process(Object... args) {
    return java(Main.class, withHome(args).toList());
  }

  /** Any main class of the product or the tests as a process. */
  public static ProcessBuilder java(Class<?> mainClass, List<String> args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-cp",
                System.getProperty("java.class.path"),
                mainClass.getName()));
    command.addAll(args);
    return new ProcessBuilder(command);
  }

  private Stream<String> withHome(Object... args) {
    return Stream.concat(Arrays.stream(args), Stream.of("--home", home)).map(String::valueOf);
  }
}
