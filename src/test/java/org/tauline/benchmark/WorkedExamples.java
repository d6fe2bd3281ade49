package org.tauline.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Follows the manual's worked examples as a reader does, each in an empty folder. Every command of
 * an {@code sh} block must succeed, and the lines of a {@code text} block must be whole lines of
 * what the block before it printed, in their order. The commands that open the window are indented
 * instead of fenced, and so are not run.
 */
final class WorkedExamples {
  private static final List<String> PAGES =
      List.of("example-kinetics", "example-orthoses", "example-study");
  private static final Pattern BLOCK =
      Pattern.compile("^ *```(\\w*)\\R(.*?)^ *```$", Pattern.MULTILINE | Pattern.DOTALL);

  private WorkedExamples() {}

  public static void main(String[] args) {
    Harness.run(
        () -> {
          for (String page : PAGES) {
            follow(page);
          }
        });
  }

  private static void follow(String page) throws IOException {
    Path folder = Files.createDirectories(Harness.folder().resolve(page));
    for (String name : List.of("tauline", "docs")) {
      Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
    }
    Path realLab = folder.resolve("real-lab");
    String markdown = Files.readString(Path.of("docs", page + ".md"), UTF_8);
    List<String> printed = List.of();
    int commands = 0;
    int quoted = 0;
    for (MatchResult block : BLOCK.matcher(markdown).results().toList()) {
      List<String> lines = linesOf(block.group(2));
      assertThat(block.group(1)).as("the kind of block in %s: %s", page, lines).isIn("sh", "text");
      if (block.group(1).equals("sh")) {
        printed = linesOf(Harness.finish(shell(lines, folder, realLab), 0));
        commands += lines.size();
      } else {
        assertThat(printed).as("the output quoted in %s", page).containsSubsequence(lines);
        quoted += lines.size();
      }
    }
    assertThat(realLab).as("the reader's own lab, after %s", page).doesNotExist();
    Harness.target(
        commands > 0 && quoted > 0,
        "%s: %d commands ran, and printed the %d quoted lines".formatted(page, commands, quoted));
  }

  private static ProcessBuilder shell(List<String> commands, Path folder, Path realLab) {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-exc", String.join("\n", commands))
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true);
    shell.environment().put("TAULINE_HOME", realLab.toString());
    return shell;
  }

  private static List<String> linesOf(String text) {
    return text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
  }
}
