package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.tauline.files.read.Recordings.codes;
import static org.tauline.files.read.Recordings.series;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Series;
import org.tauline.testing.Needs;

class EdfFileTest {
  private static final String AS_STORED = "-32768 32767 -32768 32767";

  @TempDir Path folder;

  private ImportedFile read(byte[] bytes) {
    return new Reading(folder).read("recording", bytes);
  }

  private static MadeEdf counting(String format) {
    return new MadeEdf(format).signal("ECG", "uV", AS_STORED, 2, sample -> 1000 + sample);
  }

  @Test
  void farosRecording() {
    ImportedFile file =
        FileImporter.read(Needs.data("wearables/faros_ecg_acc.edf"), ReadOptions.DEFAULTS);
    assertThat(file.recording().streams())
        .extracting(DataStream::name, stream -> stream.info().rateHz(), DataStream::sampleCount)
        .containsExactly(
            tuple("ecg", 500.0, 39_000L),
            tuple("acceleration", 25.0, 1950L),
            tuple("marker", 1.0, 78L),
            tuple("hrv", 5.0, 390L));
    assertThat(file.recording().channel("ecg")).contains(new Channel("ecg", "uV"));
    assertThat(series(file, "ecg").mean()).isCloseTo(-38.439, within(0.0005));
    assertThat(series(file, "acc_x").mean()).isCloseTo(0.585015, within(5e-7));
    assertThat(file.recording().events()).extracting(Event::timeS).containsExactly(72.0);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2018-10-12T16:54:12+02:00");
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"EDF", "BDF"})
  void eachSignalHasItsOwnRateAndRange(String format) {
    ImportedFile file =
        read(
            new MadeEdf(format)
                .signal("EMG", "µV", "100 -100 -1000 1000", 4, sample -> -10 * sample)
                .signal("Pulse", "bpm", "0 250 -500 500", 1, sample -> 4 * sample)
                .signal("SpO2", "%", "0 102,3 0 1023", 1, sample -> 970)
                .bytes(2, 2));
    assertThat(file.format()).isEqualTo(format);
    assertThat(series(file, "emg"))
        .isEqualTo(Series.regular(0, 0.5, Reading.numbers("0 1 2 3 4 5 6 7")));
    assertThat(file.recording().channel("emg")).contains(new Channel("emg", "µV"));
    assertThat(series(file, "signals_0_5hz.hr"))
        .isEqualTo(Series.regular(0, 2, Reading.numbers("125 126")));
    assertThat(series(file, "spo2").mean()).isCloseTo(97, within(1e-9));
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2024-03-01T09:30:00");
    assertThat(file.recording().streams())
        .allSatisfy(
            stream -> assertThat(stream.info().toString()).doesNotContainIgnoringCase("doe"));
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void bdfHas24BitsAndTriggers() {
    ImportedFile file =
        read(
            new MadeEdf("BDF")
                .signal(
                    "A1",
                    "uV",
                    "-8388608 8388607 -8388608 8388607",
                    4,
                    sample -> -8_000_000 + sample)
                .signal(
                    "Status",
                    "Boolean",
                    "-8388608 8388607 -8388608 8388607",
                    4,
                    sample -> 0x1C0000 | (sample == 5 || sample == 6 ? 7 : 0))
                .bytes(2, 2));
    assertThat(Reading.values(file, "a1")).startsWith(-8_000_000, -7_999_999);
    assertThat(file.recording().events())
        .extracting(Event::timeS, Event::text)
        .containsExactly(tuple(2.5, "Status 7"));
  }

  @Test
  void annotationsAndAStartBetweenSeconds() {
    ImportedFile file =
        read(
            counting("EDF+C")
                .annotations("+0.25||;+3~1.5|Stufe ü|Blood;", "+2.25||Late|;-1|Before|;")
                .annotations("+3.5|Second|;", "")
                .bytes(2, 2));
    assertThat(file.format()).isEqualTo("EDF+");
    assertThat(file.recording().streams()).hasSize(1);
    assertThat(Reading.times(file)).containsExactly(0.25, 1.25, 2.25, 3.25);
    assertThat(file.recording().events())
        .extracting(Event::timeS, Event::text, Event::data)
        .containsExactly(
            tuple(-1.0, "Before", Map.of()),
            tuple(2.25, "Late", Map.of()),
            tuple(3.0, "Stufe ü", Map.of("duration_s", "1.5")),
            tuple(3.5, "Second", Map.of()));
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"EDF+D", "BDF+D", "EDF+C"})
  void recordsAfterAPauseKeepTheirTimes(String format) {
    ImportedFile file = read(counting(format).annotations("+0||;", "+2||;", "+60||;").bytes(3, 3));
    assertThat(Reading.times(file)).containsExactly(0, 1, 2, 3, 60, 61);
    assertThat(file.warnings()).singleElement().asString().contains("one gap, 56 s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"+0||;", "+900||;", "nonsense"})
  void recordOutOfOrderFollowsTheOneBefore(String second) {
    ImportedFile file = read(counting("EDF+D").annotations("+0||;", second, "+4||;").bytes(3, 3));
    assertThat(Reading.times(file)).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(codes(file)).containsExactly("times-out-of-order");
  }

  /** A record takes 4 bytes. */
  @ParameterizedTest
  @CsvSource({
    "-1, 0, 0, 50",
    "0, 0, 0, 50",
    "20, 0, 0, 50",
    "50, 5, 0, 48",
    "50, 41, 41, 39",
    "-1, 0, 400, 50",
    "50, 0, 400, 50"
  })
  void unfinishedFileGivesItsWholeRecords(int stated, int lostBytes, int zeros, int records) {
    byte[] whole = counting("EDF").bytes(50, stated);
    ImportedFile file = read(Recordings.cut(whole, whole.length - lostBytes, zeros));
    assertThat(Reading.values(file, "ecg")).hasSize(2 * records).endsWith(999 + 2 * records);
    assertThat(codes(file)).containsExactly("file-cut-short");
  }

  @Test
  void signalThatWasSilentBeforeMayEndInZeros() {
    ImportedFile file =
        read(
            new MadeEdf("EDF")
                .signal("Force", "N", AS_STORED, 10, sample -> sample / 100 == 1 ? 700 : 0)
                .bytes(50, 50));
    assertThat(Reading.values(file, "force")).hasSize(500);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void lastRecordThatIsPaddedIsKept() {
    ImportedFile file =
        read(
            new MadeEdf("EDF")
                .signal("ECG", "uV", AS_STORED, 1000, sample -> sample < 2500 ? 700 : 0)
                .bytes(3, 3));
    assertThat(Reading.values(file, "ecg")).hasSize(3000);
    assertThat(codes(file)).containsExactly("ends-in-zeros");
  }

  @Test
  void buttonIsReadOnItsPhysicalScale() {
    ImportedFile file =
        read(
            new MadeEdf("EDF")
                .signal(
                    "Marker", "", "0 1 -32768 32767", 4, sample -> sample == 3 ? 32_767 : -32_768)
                .bytes(2, 2));
    assertThat(file.recording().events())
        .extracting(Event::timeS, Event::text)
        .containsExactly(tuple(1.5, "Marker 1"));
  }

  @ParameterizedTest
  @CsvSource({"800, 5", "300, 0"})
  void signalOfIntervalsGivesBeatsIfTheyFitItsTimes(int intervalMs, int beats) {
    ImportedFile file =
        read(
            new MadeEdf("EDF")
                .signal(
                    "HRV",
                    "ms",
                    "0 65535 -32768 32767",
                    10,
                    sample -> (sample % 4 == 3 ? intervalMs : 0) - 32_768)
                .bytes(2, 2));
    assertThat(file.recording().series("rr").map(Series::size).orElse(0)).isEqualTo(beats);
    assertThat(series(file, "hrv").size()).isEqualTo(20);
  }

  @Test
  void signalWithNoRangeIsNotNamed() {
    ImportedFile file =
        read(new MadeEdf("EDF").signal("HR", "bpm", "0 250 0 0", 1, sample -> 80).bytes(1, 1));
    assertThat(file.recording().channel("hr_raw")).contains(new Channel("hr_raw", "counts"));
    assertThat(codes(file)).contains("unit-unknown");
  }

  @Test
  void refusals() {
    assertThatThrownBy(() -> read(new MadeEdf("EDF+C").annotations("+0||;").bytes(1, 1)))
        .hasMessageContaining("no signal");
    assertThatThrownBy(() -> read(Recordings.cut(counting("EDF").bytes(1, 1), 300, 0)))
        .hasMessageContaining("cut short in its header");
    MadeEdf wide = new MadeEdf("EDF");
    for (int i = 0; i <= 2000; i++) {
      wide.signal("a", "", AS_STORED, 1, sample -> 1);
    }
    assertThatThrownBy(() -> read(wide.bytes(1, 1))).hasMessageContaining("limit of 2000 channels");
    byte[] header =
        new MadeEdf("EDF").signal("a", "", AS_STORED, 15_000_001, sample -> 1).bytes(0, 1);
    byte[] tooLong = Recordings.cut(header, header.length, 30_000_002);
    tooLong[tooLong.length - 1] = 1;
    assertThatThrownBy(() -> read(tooLong)).hasMessageContaining("limit of 30000000 values");
  }
}
