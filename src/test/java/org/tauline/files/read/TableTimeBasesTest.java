package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tauline.files.read.MadeExports.format;
import static org.tauline.files.read.MadeExports.rows;
import static org.tauline.files.read.Reading.codes;
import static org.tauline.files.read.Reading.times;
import static org.tauline.files.read.Reading.values;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTimeBasesTest {
  private Reading reading;

  @BeforeEach
  void start(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 3700})
  void wattbikeCountsMinutesSecondsAndHundredths(int seconds) {
    ImportedFile file = reading.read(MadeExports.wattbike(seconds));
    assertThat(times(file)).hasSize(seconds).startsWith(1, 2).endsWith(seconds).isSorted();
    assertThat(values(file, "pedal_rate")).containsOnly(80);
    assertThat(values(file, "power")).containsOnly(200);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void aLastPartAboveSixtyIsHundredths() {
    ImportedFile file = reading.read("Time,HR~00:59:10,90~00:59:80,90~01:00:50,90~01:01:99,90");
    assertThat(times(file)).containsExactly(59.1, 59.8, 60.5, 61.99);
  }

  @Test
  void aStatedRateTellsHundredthsFromARowAMinute() {
    String table = "Time,Power" + rows(30, i -> format("00:%02d:00,100", i));
    assertThat(times(reading.read(table))).endsWith(29 * 60);
    ImportedFile fast = reading.read("Sample rate,1 Hz~" + table);
    assertThat(times(fast)).endsWith(29);
    assertThat(codes(fast)).containsExactly("time-form-guessed");
  }

  @Test
  void nobodyRidesForMoreThanADay() {
    String table = "Time,Power" + rows(1500, i -> format("%02d:%02d:00,100", i / 60, i % 60));
    assertThat(times(reading.read(table))).endsWith(1499);
    assertThat(times(reading.read(table.replace("Power", "HR")))).endsWith(1499 * 60);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 65_500})
  void aTimeColumnThatCountsSamplesIsReadAtTheStatedRate(int first) {
    String table = "samplingrate,200.0~timestamp,ecg" + rows(200, i -> (first + i) % 65_536 + ",1");
    ImportedFile file = reading.read(table);
    assertThat(times(file)).hasSize(200).startsWith(0, 0.005).endsWith(0.995);
    assertThat(file.recording().streams().get(0).info().rateHz()).isEqualTo(200);
    assertThat(codes(file)).containsExactly("time-from-counter");
    assertThat(times(reading.read(table, ReadOptions.DEFAULTS.withColumn("#1", "time:s"))))
        .startsWith(first, first + 1);
  }

  @Test
  void aCounterKeepsTheGapOfLostSamples() {
    ImportedFile file =
        reading.read("Sample,EMG~253,1~254,2~255,3~0,4~3,5~4,6", ReadOptions.DEFAULTS.withRate(10));
    assertThat(times(file)).containsExactly(0, 0.1, 0.2, 0.3, 0.6, 0.7);
    assertThat(file.warnings()).singleElement().asString().contains("2 lost samples", "row 6");
    assertThat(times(reading.read("Sample,EMG~254,1~255,2~0,3", ReadOptions.DEFAULTS.withRate(10))))
        .containsExactly(0, 0.1, 0.2);
  }

  @Test
  void aRowWithoutValuesKeepsItsPlaceAtARate() {
    ImportedFile file = reading.read("# Sampling rate: 2 Hz~a,b~1,2~NaN,NaN~3,4");
    assertThat(file.recording().series("a").orElseThrow().timesS()).containsExactly(0, 1);
  }

  @Test
  void aRateAboveAListOfBeatsIsNotTheirs() {
    assertThat(times(reading.read("Sampling rate: 1000 Hz~RR (ms)~800~750~800")))
        .containsExactly(0.8, 1.55, 2.35);
  }

  @Test
  void otherClocksAndRatesShowAMissingUnit() {
    String rows = rows(100, i -> 100 * i + ",200," + format("%.1f", 1.7e9 + i / 10.0));
    ImportedFile byClock = reading.read("time,power,timestamp" + rows);
    assertThat(times(byClock)).endsWith(9.9);
    assertThat(byClock.facts().clockStart().orElseThrow()).hasToString("2023-11-14T22:13:20Z");
    assertThat(times(reading.read("Sampling frequency (Hz),10~time,power,x" + rows))).endsWith(9.9);
    assertThat(times(reading.read("time,RR (ms)~800,800~1550,750~2350,800"))).endsWith(2.35);
  }

  @Test
  void timesThatTheRestOfTheFileContradictsGetAWarning() {
    String rows = rows(60, i -> i + ",100," + format("10:%02d:%02d", i / 30, 2 * i % 60));
    assertThat(codes(reading.read("time (s),power,clock" + rows)))
        .containsExactly("clocks-disagree");
    assertThat(codes(reading.read("Sample rate,5 Hz~time (s),power,x" + rows)))
        .containsExactly("rate-disagrees");
    assertThat(codes(reading.read("time,ecg" + rows(20, i -> i + "," + (i % 3 - 1)))))
        .containsExactly("time-implausible");
    assertThat(codes(reading.read("time,power" + rows(1000, i -> 100 * i + ",200"))))
        .containsExactly("time-implausible");
  }

  @Test
  void rowsThatShareASecondAreSpreadAtTheStatedRate() {
    ImportedFile file =
        reading.read("Sample rate,4 Hz~time,a" + rows(10, i -> "0:0" + (i + 2) / 4 + ",1"));
    assertThat(times(file)).startsWith(0.5, 0.75, 1).endsWith(2.75);
  }

  @Test
  void fastSamplesKeepTheirRateThoughTheirTimesAreRounded() {
    ImportedFile file =
        reading.read("time (ms),emg" + rows(513, i -> Math.round(i / 0.512) + ",1"));
    assertThat(file.recording().streams().get(0).info().rateHz()).isEqualTo(512);
  }

  @ParameterizedTest
  @CsvSource({"Time (s),2,3", "Time,2,3", "Time,2000,2100", "Time,0:02,0:03", "Interval (s),3,2"})
  void intervalsAreAddedUp(String heading, String even, String odd) {
    ImportedFile file =
        reading.read(heading + ",HR" + rows(10, i -> (i % 2 == 0 ? even : odd) + ",90"));
    assertThat(times(file)).isSorted().endsWith(even.equals("2000") ? 20.5 : 25);
    assertThat(codes(file)).containsExactly("time-from-intervals");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Time,HR,Time,VO2", "time,HR,time.1,VO2", "t_hr,HR,t_vo2,VO2"})
  void eachChannelIsOnTheTimesBeforeIt(String headings) {
    ImportedFile file = reading.read(headings + "~0,90,0.5,900~1,91,3.5,950~2,92,,");
    assertThat(file.recording().series("hr").orElseThrow().timesS()).containsExactly(0, 1, 2);
    assertThat(file.recording().series("vo2").orElseThrow().timesS()).containsExactly(0.5, 3.5);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void pairedTimesMayBeDatedOrHaveGaps() {
    String day = "2024-03-21 10:00:0";
    ImportedFile dated =
        reading.read(
            "Time,HR,Time,Power" + rows(3, i -> day + i + ",90," + day + (2 + 2 * i) + ",100"));
    assertThat(dated.recording().series("power").orElseThrow().timesS()).containsExactly(2, 4, 6);
    ImportedFile gap = reading.read("Time,HR,Time,Power~0,90,0,100~1,90,,~2,90,5,100");
    assertThat(gap.recording().series("power").orElseThrow().timesS()).containsExactly(0, 5);
  }

  @Test
  void aSecondTimeColumnThatIsNotUsedIsNamed() {
    assertThat(codes(reading.read("HR,Time,Power,Time~90,0,100,0~90,1,100,5")))
        .containsExactly("other-times-unused");
  }

  @Test
  void aSpreadsheetsDatesInTextAreNotSeconds() {
    ImportedFile file =
        reading.read("Timestamp,HR" + rows(5, i -> format("%.10f,60", 45_372.5 + i / 8640.0)));
    assertThat(times(file)).containsExactly(0, 10, 20, 30, 40);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2024-03-21T12:00:00");
  }

  @Test
  void aClockThatFellBackDoesNotMixItsStretches() {
    ImportedFile file = reading.read("time,HR" + rows(40, i -> i % 20 + "," + (60 + i)));
    assertThat(values(file, "hr")).isSorted();
    assertThat(times(file)).endsWith(38, 39);
    assertThat(file.warnings()).singleElement().asString().contains("back by 19 s", "row 22");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10 11 12 13 99 15 16 17 18",
        "10 11 12 13 0 15 16 17 18",
        "10 11 12 13 90 91 92 17 18 19",
        "10 11 12 13 0 1 2 17 18 19",
        "14 15 16 17 10 11 12 13",
        "10 11 12 14 13 15 16 17"
      })
  void wrongStampsAndRowsOutOfOrderAreNoReset(String written) {
    ImportedFile file = reading.read("time,HR~" + written.replace(" ", ",60~") + ",60");
    assertThat(times(file)).containsExactly(Reading.numbers(written));
    assertThat(codes(file)).containsExactly("time-goes-back");
  }

  /** The JDK's zone rules write the local times of one hour, a row a minute. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Europe/Berlin|2024-03-31T01:30|Timestamp|uuuu-MM-dd HH:mm:ss",
        "Europe/Berlin|2024-10-27T02:30|Timestamp|dd.MM.uuuu HH:mm",
        "Europe/London|2023-03-26T00:30|Timestamp|uuuu-MM-dd'T'HH:mm:ss",
        "America/Denver|2024-03-10T01:30|Date,Time|M/d/uuuu,H:mm:ss",
        "America/Denver|2024-11-03T01:30|Timestamp|M/d/uuuu h:mm:ss a",
        "Australia/Sydney|2024-10-06T01:30|Time|HH:mm:ss"
      })
  void anHourAcrossADaylightSavingChangeIsAnHour(
      String zone, LocalDateTime start, String heading, String pattern) {
    ZonedDateTime first = start.atZone(ZoneId.of(zone));
    DateTimeFormatter form = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
    ImportedFile file =
        reading.read(heading + ",HR" + rows(61, i -> form.format(first.plusMinutes(i)) + ",60"));
    assertThat(times(file)[60] - times(file)[0]).isEqualTo(3600);
    assertThat(times(file)).isSorted().doesNotHaveDuplicates();
    assertThat(codes(file)).containsExactly("daylight-saving");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2024-05-19 %s", "2024-03-31T%sZ"})
  void anHourMissingOnAnotherDayOrInUtcIsAGap(String stamp) {
    ImportedFile file =
        reading.read(
            "Timestamp,HR"
                + rows(
                    4,
                    i ->
                        stamp.formatted(i < 2 ? "01:59:5" + (8 + i) : "03:00:0" + (i - 2))
                            + ",60"));
    assertThat(times(file)).containsExactly(0, 1, 3602, 3603);
  }

  @Test
  void theRateOfAnEcgDoesNotMakeSamplesOfSecondsOfHeartRate() {
    ImportedFile file =
        reading.read("Sample rate,250 Hz~Time,HR,Power" + rows(60, i -> i + ",120,200"));
    assertThat(times(file)).endsWith(58, 59);
    assertThat(codes(file)).containsExactly("rate-disagrees");
  }

  @Test
  void unevenRowsWithARunOfWrongStampsAreNoReset() {
    double[] writtenS = Reading.numbers("50 53 56 59 62 34 37 40 43 81 84 87 90");
    ImportedFile file =
        reading.read("Time (s),VO2" + rows(writtenS.length, i -> writtenS[i] + ",1000"));
    assertThat(times(file)).containsExactly(writtenS);
    assertThat(codes(file)).containsExactly("time-goes-back");
  }

  @Test
  void aTimerMayStartAgainWithEveryInterval() {
    ImportedFile file = reading.read("Time (s),Watts" + rows(300, i -> 1 + i % 10 * 2 + ",200"));
    assertThat(times(file)).isSorted().startsWith(1).endsWith(599);
    assertThat(codes(file)).containsExactly("clock-fell-back");
  }
}
