package org.tauline.lab.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.analysis.Settings;
import org.tauline.analysis.statistics.internal.PersonChange;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Analyses;
import org.tauline.lab.Lab;
import org.tauline.lab.Trends;
import org.tauline.predict.Progress;
import org.tauline.testing.MadeUpStudy;
import org.tauline.ui.MadeUpFiles;

class TrendChangesTest {
  @TempDir Path home;

  private static void retest(MadeUpStudy study, String code, double changeMlMin) {
    study.ramp(MadeUpStudy.heading(code, 1, "", Map.of()), 3000);
    study.ramp(MadeUpStudy.heading(code, 2, "", Map.of()), 3000 + changeMlMin);
  }

  @Test
  void aTrendOfTwoModelsSaysSo() {
    try (Lab lab = new Lab(home.resolve("lab"))) {
      MadeUpFiles.store(lab, "me", MadeUpFiles.step(home, 40));
      long second = MadeUpFiles.store(lab, "me", MadeUpFiles.step(home, 41));
      new Analyses(lab).save(second, Settings.DEFAULTS.with("kinetics_model", "first-order"));
      assertThat(new Trends(lab).following("me", Progress.NONE).get(0).resultTitle())
          .contains("mixed models: phase-one and first-order");
    }
  }

  @Test
  void aChangeFarBeyondBreathNoiseIsJudgedOnlyOnceOthersGiveTheErrorBetweenDays() {
    try (Lab lab = new Lab(home)) {
      MadeUpStudy study = new MadeUpStudy(lab.store());
      retest(study, "me", 200);
      study.ramp(MadeUpStudy.heading("me", 3, "", Map.of(Labels.EXCLUDED, "leak")), 1000);
      Trends.Trend trend = new Trends(lab).following("me", Progress.NONE).get(0);
      assertThat(trend.points()).hasSize(2);
      TrendChanges alone = TrendChanges.of(lab, "me", Progress.NONE);
      assertThat(alone.at(trend, trend.points().get(1)).orElseThrow().verdict())
          .isEqualTo(PersonChange.Verdict.ERROR_NOT_KNOWN);
      assertThat(alone.explanation(trend)).contains("error between days is not known");

      for (int change : new int[] {-150, -50, 50, 150}) {
        retest(study, "other " + change, change);
      }
      TrendChanges.Change judged =
          TrendChanges.of(lab, "me", Progress.NONE).at(trend, trend.points().get(1)).orElseThrow();
      // The SD of those changes is 129.1, and Student's t for 3 degrees of freedom is 3.1824.
      assertThat(judged.change().low()).isCloseTo(200 - 3.1824 * 129.1, within(0.1));
      assertThat(judged.verdict()).isEqualTo(PersonChange.Verdict.WITHIN_ERROR);

      assertThat(TrendChanges.of(lab, "me", Progress.NONE).explanation(trend))
          .doesNotContain("same day");
      SessionInfo first = MadeUpStudy.heading("hasty", 1, "", Map.of());
      study.ramp(first, 3000);
      study.ramp(MadeUpStudy.heading("hasty", 2, "", Map.of()).withStart(first.startedAt()), 3010);
      assertThat(TrendChanges.of(lab, "me", Progress.NONE).explanation(trend))
          .contains("two visits on the same day");
    }
  }
}
