package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.testing.Terminal;

/** Java's own list of the lambdas that a program has run is the judge. */
class LambdasTest {
  /** Has a lambda of each kind, the constants that take two places, and a record's own methods. */
  record Sample(String name) {
    public static void main(String[] args) {
      DoubleSupplier capturing = () -> args.length * 2.5 + 12_345_678_901L;
      Function<String, Sample> constructor = Sample::new;
      ToIntFunction<List<String>> ofInterface = List::size;
      Supplier<String> bound = new Sample("a")::name;
      System.out.println(List.of(capturing, constructor, ofInterface, bound).size());
    }
  }

  @Test
  void theLinesAreThoseThatJavaWrites(@TempDir Path folder) throws IOException {
    Path list = folder.resolve("list");
    ProcessBuilder command = Terminal.java(Sample.class, new ArrayList<>());
    command.command().add(1, "-XX:DumpLoadedClassList=" + list);
    assertThat(command.start().onExit().join().exitValue()).isZero();
    List<String> expected =
        Files.readAllLines(list).stream()
            .filter(line -> line.startsWith("@lambda-proxy org/tauline/cli/LambdasTest$Sample "))
            .toList();

    try (InputStream in = Sample.class.getResourceAsStream("LambdasTest$Sample.class")) {
      assertThat(Lambdas.in(in.readAllBytes()))
          .hasSize(4)
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }
}
