package org.tauline.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.text.internal.ReadBack;

class ReadBackTest {
  @Provide
  Arbitrary<String> awkwardText() {
    Arbitrary<String> syntax =
        Arbitraries.of(
            ": |#|- |'|\"|\\|---|...|~|null|yes|1e3|*|&|!|%|>|?|[|{|<<| |\n".split("\\|"));
    Arbitrary<String> unusual =
        Arbitraries.of(0, 9, 13, 0x1A, 0x7C, 0x85, 0x90, 0xA0, 0x2028, 0xFEFF, 0xFFFD, 0x1F600)
            .map(Character::toString);
    Arbitrary<String> words = Arbitraries.of("VO2", "Œo‰ßŽžŠÔ", "経過", "a long line ".repeat(9));
    return Arbitraries.oneOf(syntax, unusual, words)
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 1500)
  void anyTextComesBackFromYamlAsKeyAndAsValue(@ForAll("awkwardText") String text) {
    String yaml = throughAFile(Yaml.write(Map.of("top", Map.of(text, List.of(text)))));

    String expected = text.replace('\u00A0', ' ').strip();
    assertThat(Yaml.parse("a", yaml).get("top").plain())
        .isEqualTo(Map.of(expected, List.of(expected)));
  }

  @Property(seed = "1", tries = 300)
  void anyTextComesBackFromJson(@ForAll("awkwardText") String text) {
    ObjectNode json = Json.object().put(text, text);

    assertThat(Json.parse("a", throughAFile(Json.pretty(json)))).isEqualTo(json);
  }

  @Test
  void aCharacterOfTwoUnitsMayStandAnywhere() {
    for (int length = 1010; length < 1030; length++) {
      String text = "x".repeat(length) + "😀";
      assertThat(Yaml.parse("a", "a: " + text).get("a").text()).isEqualTo(text);
    }
  }

  @Test
  void whatCouldNotBeOpenedAgainDoesNotReplaceTheOldFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("kept.yaml"), "old");
    String twice = Yaml.write(Map.of("VO2", 1, "vo2", 2));
    String huge = "a: " + "é".repeat(Yaml.MAX_BYTES / 2);

    assertThatThrownBy(() -> ReadBack.saveYaml(file, true, twice, Yaml::parse))
        .hasMessageContainingAll("Not saved", "kept.yaml", "given twice");
    assertThatThrownBy(() -> ReadBack.saveYaml(file, true, huge, Yaml::parse))
        .hasMessageContaining("1 MiB");
    assertThat(file).hasContent("old");
  }

  @Test
  void aLongNameIsNotCutInsideACharacter() {
    assertThat(SafeFiles.fileName("a" + "𠮷".repeat(50))).isEqualTo("a" + "𠮷".repeat(39) + "_");
  }

  private static String throughAFile(String text) {
    return TextFiles.decode(text.getBytes(StandardCharsets.UTF_8));
  }
}
