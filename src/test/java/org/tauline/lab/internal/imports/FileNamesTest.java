package org.tauline.lab.internal.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.archive.internal.study.Study;

class FileNamesTest {
  private static String text(Recognised who) {
    return String.join("/", who.code(), who.visit(), who.condition());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(P\\d+); x_P01_pre.csv; P01//",
        "P\\d+; x_P01_pre.csv; P01//",
        "^(.+)\\.csv$; Zoë 1.csv; Zoë 1//",
        "^(\\w+?)_; Zoë_1.csv; Zoë//",
        "(?<condition>low|(hi)gh)(\\d+); high12.csv; 12//high",
        "(a|b)_(?P<participant>\\d+)_(?<visit>\\w+); a_7_post.csv; 7/post/",
        "(\\d+)(?:_(?<visit>pre))?; 2024/12.csv; 12//",
        "(S\\d+)/(?<visit>[^/]+)/; S3/day 2/cart.csv; S3/day 2/"
      })
  void aPatternGivesTheCodeAndTheLabels(String pattern, String name, String expected) {
    assertThat(new NamePattern(pattern).find(name).map(FileNamesTest::text)).contains(expected);
  }

  @Test
  void aMistakeInAPatternIsNamed() {
    assertThatThrownBy(() -> new NamePattern("(P\\d+")).hasMessageContaining("Unclosed group");
    assertThatThrownBy(() -> new NamePattern("(\\d)(?<vist>.)"))
        .hasMessageContainingAll("'vist'", "visit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "low2_rawVO2.csv high2_rawVO2.csv low10_rawVO2.csv high10_rawVO2.csv; 2//low 2//high 10//low 10//high",
        "mar22_123_post_gxt.txt mar22_124_pre_gxt.txt; 123/post/ 124/pre/",
        "2024-03-01_07-40-14_D01.csv 20240302_D03_V2.csv; D01// D03/V2/",
        "P01_anna.xlsx P01_anna_b.xlsx P02_ben.xlsx; P01// P01// P02//",
        "sub-01/ses-2/cart.csv.gz K5_subject_12.csv; sub-01/ses-2/ subject_12//",
        "CO2_KL-A_1.csv KL-AB.csv; KL-A// //",
        "test1.csv trial_2.csv VO2max.csv; // // //"
      })
  void withoutAPatternTheNamesAreCompared(String names, String expected) {
    List<String> files = List.of(names.split(" "));

    Map<String, Recognised> found =
        NameGuesses.labelled(NameGuesses.codes(files, List.of("KL-A", "1")), Study.named("s"));

    assertThat(files.stream().map(found::get).map(FileNamesTest::text))
        .containsExactly(expected.split(" "));
  }
}
