package org.tauline.testing;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tauline.analysis.Settings;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.lab.Analyses;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Origin;
import org.tauline.signal.StreamInfo;
import org.tauline.store.Store;

/** Stores sessions of a study whose results are known exactly. */
public record MadeUpStudy(Store store) {
  public static final String NAME = "Nitrate";

  /** Peak VO2 of seven people. The first four had the placebo first. */
  private static final double[] PLACEBO = {3820, 4510, 2980, 5130, 4170, 3540, 4790};

  private static final double[] JUICE = {3310, 4190, 2400, 4720, 4100, 3390, 4750};

  /** Late in the evening, so that the date depends on the time zone. */
  private static final Instant FIRST_DAY = Instant.parse("2026-03-02T23:30:00Z");

  /** Sessions 1 to 14: each person's placebo, then their juice. P8 is enrolled, and never came. */
  public void crossover() {
    Study plan = Study.named(NAME).with(new Study.Enrolment("P8", "", List.of()));
    for (int i = 0; i < PLACEBO.length; i++) {
      String code = "P" + (i + 1);
      int visit = i < 4 ? 1 : 2;
      List<String> order = i < 4 ? List.of("placebo", "juice") : List.of("juice", "placebo");
      plan = plan.with(new Study.Enrolment(code, "", order));
      ramp(heading(code, visit, "placebo", Map.of()), PLACEBO[i]);
      ramp(heading(code, 3 - visit, "juice", Map.of()), JUICE[i]);
    }
    store.saveStudy(NAME, StudyJson.write(plan));
  }

  /** Visits are a week apart. */
  public static SessionInfo heading(
      String code, int visit, String condition, Map<String, String> more) {
    return new SessionInfo(
        0,
        "",
        Participant.coded(code).withMassKg(70),
        FIRST_DAY.plus(Duration.ofDays(7L * (visit - 1))),
        SessionStatus.COMPLETED,
        "",
        false,
        new Labels(NAME, "visit " + visit, condition).writtenTo(more));
  }

  /** VO2 rises to the peak and stays there. */
  public long ramp(SessionInfo heading, double peakMlMin) {
    Document settings = Analyses.settingsDocument(Settings.DEFAULTS.with("method", "ramp"));
    return save(heading, 600, timeS -> peakMlMin * Math.min(1, 0.2 + timeS / 600), settings);
  }

  public long save(
      SessionInfo heading, int durationS, DoubleUnaryOperator vo2, Document... documents) {
    double[] timesS = IntStream.range(0, durationS / 3).mapToDouble(i -> 3.0 * i).toArray();
    StreamInfo info =
        StreamInfo.of("breaths", 0, Channel.VO2)
            .withOrigin(heading.simulated() ? Origin.SIMULATED : Origin.MEASURED);
    DataStream breaths = DataStream.of(info, timesS, Arrays.stream(timesS).map(vo2).toArray());
    return store.save(new Session(heading, List.of(breaths), List.of(), List.of(documents)));
  }
}
