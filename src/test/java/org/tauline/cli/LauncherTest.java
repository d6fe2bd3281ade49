package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher, laid out as an installed copy whose Java only prints its properties. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  @TempDir Path copy;

  @ParameterizedTest
  @ValueSource(strings = {"LANG=C", "LC_ALL=POSIX", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
  void javaTakesFileNamesAsUtf8(String locale) throws IOException {
    Path launcher = Files.createDirectories(copy.resolve("bin")).resolve("tauline");
    Files.copy(Path.of("tauline"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
    Path runtime = Files.createDirectories(copy.resolve("lib")).resolve("runtime");
    Files.createSymbolicLink(runtime, Path.of(System.getProperty("java.home")));
    ProcessBuilder start =
        new ProcessBuilder("sh", "-c", locale + " \"$0\" sessions", launcher.toString());
    start.environment().keySet().retainAll(List.of("PATH"));
    start.environment().put("TAULINE_JAVA_OPTS", "-XshowSettings:properties -version");

    byte[] printed = start.redirectErrorStream(true).start().getInputStream().readAllBytes();

    Files.delete(runtime);
    assertThat(new String(printed, StandardCharsets.UTF_8)).contains("sun.jnu.encoding = UTF-8");
  }
}
