package org.tauline.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodePagesTest {
  @ParameterizedTest
  @CsvSource({
    "windows-1251, Ступенчатый тест",
    "GBK, 递增负荷运动试验",
    "x-windows-949, 눼겹쑬 륙줍",
    "x-windows-949, 테스트",
    "windows-31j, 準備ギケィ",
    "windows-1251, тест"
  })
  void otherScriptsAreRefusedRatherThanGarbled(String codePage, String text, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("a.yaml");
    assertThat(TextFiles.read(Files.writeString(file, text), 100)).isEqualTo(text);
    Files.writeString(file, text, Charset.forName(codePage));
    assertThatThrownBy(() -> TextFiles.read(file, 100)).hasMessageContaining("save it as UTF-8");
  }

  /** The names of countries come from the JDK's copy of the Unicode locale data. */
  @ParameterizedTest
  @CsvSource({
    "ja, windows-31j, 0.95, 1",
    "ko, x-windows-949, 0.95, 1",
    "zh, GBK, 0.9, 1",
    "ru, windows-1251, 0.95, 1",
    "el, windows-1253, 0.95, 1",
    "fr, windows-1252, 0, 0",
    "pt, windows-1252, 0, 0",
    "is, windows-1252, 0, 0",
    "fi, windows-1252, 0, 0"
  })
  void oneNameIsEnoughToTellAnotherScript(String language, String page, double min, double max) {
    Charset codePage = Charset.forName(page);
    double garbled =
        Arrays.stream(Locale.getISOCountries())
            .map(code -> new Locale("", code).getDisplayCountry(Locale.forLanguageTag(language)))
            .map(name -> TextFiles.decode(name.getBytes(codePage)))
            .mapToInt(text -> TextFiles.isGarbled(text) ? 1 : 0)
            .average()
            .orElseThrow();
    assertThat(garbled).isBetween(min, max);
  }

  @Test
  void unitsAndQuotesAreWestern() {
    assertThat(TextFiles.isGarbled("V´O2 (mL·kg¯¹·min¯¹), 20±2°C, µV, m², «Été…», ½ h, äöüß"))
        .isFalse();
  }

  @Test
  void unicodeIsTakenAsItStands(@TempDir Path folder) throws IOException {
    String once = "Œo‰ßŽžŠÔ,Ž_‘f\uFFFDÛŽæ—Ê \uFFFD";
    assertThat(TextFiles.read(Files.writeString(folder.resolve("a"), once), 100)).isEqualTo(once);
    assertThat(TextFiles.decode("a\uFFFD".getBytes(StandardCharsets.UTF_8))).isEqualTo("a\uFFFD");
  }

  @Test
  void strayByteSpoilsOnlyItself() {
    byte[] bytes = "Größe ?".getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 1] = (byte) 0xE9;
    assertThat(TextFiles.decode(bytes)).isEqualTo("Größe \uFFFD");
  }

  @Test
  void noBreakSpacesFromAWebPageAreSpaces() {
    assertThat(Yaml.parse("a", "a:\n\u00A0\u00A0b:\u00A01").get("a").get("b").number())
        .isEqualTo(1);
  }
}
