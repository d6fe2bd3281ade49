package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tauline.lab.Lab;
import org.tauline.lab.Participants;
import org.tauline.testing.Terminal;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.ui.common.Hints;

/** Typed values, and the words that each face gives to their refusals. */
class OptionsTest {
  @TempDir Path home;

  @Test
  void decimalCommasAndTimesAreTakenByEveryKindOfOption() {
    assertThat(run("participant add P --mass 71,5").status()).isZero();
    assertThat(
            run("protocol new step --low 12,5 --high 80 --baseline 1:30 --work 5:30 --repeats 1 -o @")
                .status())
        .isZero();

    try (Lab lab = new Lab(home)) {
      assertThat(new Participants(lab).find("P").massKg()).isEqualTo(71.5);
      assertThat(lab.protocol(home.resolve("p.yaml").toString()).timeline().durationS())
          .isEqualTo(420);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "participant add P --mass 1:10|Mass: '1:10' is not a number such as 1.5 (--mass)",
        "participant add P --max-speed 16|give 0 to 15 m/s (--max-speed)",
        "protocol audio prts --volume 1:10 -o @|--volume takes a number",
        "protocol audio prts --count-in 2,5 -o @|not a whole number",
        "protocol new step --low 25 --high 1,000 -o @|may mean 1 or 1000",
        "protocol new step --low 25 --high 90 --least 60 -o @|(--least, --until)",
        "protocol new prts --control power -o @|(--low, --high)",
        "protocol new ramp --control speed --low 1 --high 2 -o @|(--low, --high, --rate, --duration)",
        "protocol new ramp --rate 20 --duration 10:00 -o @|(--duration, --rate)",
        "protocol new threshold-prbs --participant EXAMPLE --low 900 -o @|no room above it (--low)",
        "protocol new cost-profile --participant EXAMPLE --size 0 -o @|above zero for a step or a ramp (--size)",
        "protocol new cost-profile --participant EXAMPLE --shape ramp --over 7:00 -o @|longer than the work (--over)",
        "calibrate belt-speed --for trackmaster --point 1=30 --point 2=15 --point 3=10|belt's length is missing",
        "calibrate belt-speed --for trackmaster --belt-length 3,6 --point 1=30 --point 1,8=18 --point 2,8=12|off by 0.20 m/s",
        "calibrate grade --for trackmaster --point 0=0,02 --point 4=0,06 --point 8=0,1|off by 2.00 %",
        "participant edit nobody|'tauline participant list'",
        "backup -o @|--home"
      })
  void aRefusalNamesTheFlagToChange(String line, String words) {
    Terminal.Output output = run(line);

    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains(words);
  }

  @ParameterizedTest
  @EnumSource(Remedy.class)
  void onlyTheCommandLinesWordsNameAFlagOrACommand(Remedy remedy) {
    Problem problem =
        Problem.of("any", "Wrong")
            .about("low", "Low")
            .remedy(remedy)
            .with("column", 2)
            .with("meanings", List.of("time:s"))
            .with("record", "r")
            .with("session", 1)
            .with("participant", "P1");

    assertThat(Warnings.words(problem))
        .containsPattern("--[a-z]|'(tauline|model) ")
        .doesNotContain("null");
    assertThat(List.of(problem.text(), Hints.forWindow(problem)))
        .allSatisfy(
            words -> assertThat(words).doesNotContain("--", "'tauline ", "'model ", "null"));
  }

  private Terminal.Output run(String line) {
    Object[] words = line.split(" ", -1);
    return new Terminal(home)
        .run(
            Stream.of(words)
                .map(word -> word.equals("@") ? home.resolve("p.yaml") : word)
                .toArray());
  }
}
