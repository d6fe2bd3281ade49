package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tauline.files.read.MadeFit.START_S;
import static org.tauline.files.read.MadeFit.f32;
import static org.tauline.files.read.MadeFit.packed;
import static org.tauline.files.read.MadeFit.s16;
import static org.tauline.files.read.MadeFit.s8;
import static org.tauline.files.read.MadeFit.text;
import static org.tauline.files.read.MadeFit.time;
import static org.tauline.files.read.MadeFit.u16;
import static org.tauline.files.read.MadeFit.u32;
import static org.tauline.files.read.MadeFit.u8;
import static org.tauline.files.read.Recordings.codes;
import static org.tauline.files.read.Recordings.joined;
import static org.tauline.files.read.Recordings.series;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tauline.signal.Channel;
import org.tauline.signal.Event;
import org.tauline.signal.Series;

class FitFileTest {
  @TempDir Path folder;

  private ImportedFile read(byte[] bytes) {
    return new Reading(folder).read("watch", bytes);
  }

  private ImportedFile read(MadeFit fit) {
    return read(fit.bytes());
  }

  /** A record takes 8 bytes, and ends in the zero high byte of its power. */
  private static MadeFit minute() {
    MadeFit fit = new MadeFit();
    IntStream.range(0, 60).forEach(s -> fit.record(s, u8(3, 120), u16(7, 200)));
    return fit;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void fieldsAreScaledInEitherByteOrder(boolean bigEndian) {
    ImportedFile file =
        read(
            new MadeFit(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .record(
                    0,
                    u16(2, 3000),
                    u16(6, 2500),
                    s16(9, -150),
                    s8(13, -5),
                    u16(41, 2505),
                    u8(200, 1),
                    u8(69, 1, 2))
                .record(
                    1,
                    u32(78, 80_000),
                    u32(73, 70_000),
                    u16(6, 65_534),
                    s16(9, 0x7FFF),
                    u16(108, 3050))
                .record(2, u16(6, 1000), u32(73, 0xFFFF_FFFFL), u8(99, 31)));
    assertThat(file.recording().streams().get(0).info().channels())
        .containsExactly(
            new Channel("altitude", "m"),
            Channel.SPEED,
            Channel.GRADE,
            new Channel("temperature", "C"),
            new Channel("stance_time", "ms"),
            Channel.BREATH_RATE,
            new Channel("respiration_rate", "s"));
    assertThat(Reading.values(file, "altitude")).containsExactly(100, 15_500);
    assertThat(Reading.values(file, "speed")).containsExactly(2.5, 70, 1);
    assertThat(Reading.values(file, "grade")).containsExactly(-1.5);
    assertThat(Reading.values(file, "temperature")).containsExactly(-5);
    assertThat(Reading.values(file, "stance_time")).containsExactly(250.5);
    assertThat(Reading.values(file, "bf")).containsExactly(30.5, 31);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2021-09-08T01:46:40Z");
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void compressedTimesAndCountersRollOver() {
    MadeFit fit = new MadeFit().record(0, u32(5, 100_000), u32(29, 65_000));
    for (int i = 1; i <= 4; i++) {
      fit.compressedRecord(
          20 * i,
          packed(8, 500, 16 * (1000 + 100 * i)),
          u8(18, 100 * i % 256),
          u16(28, (65_000 + 400 * i) % 65_536));
    }
    ImportedFile file = read(fit);
    assertThat(Reading.times(file)).containsExactly(0, 20, 40, 60, 80);
    assertThat(Reading.values(file, "speed")).containsExactly(5, 5, 5, 5);
    assertThat(Reading.values(file, "distance")).containsExactly(1000, 1100, 1200, 1300, 1400);
    assertThat(Reading.values(file, "total_cycles")).containsExactly(100, 200, 300, 400);
    assertThat(Reading.values(file, "accumulated_power"))
        .containsExactly(65_000, 65_400, 65_800, 66_200, 66_600);
  }

  @Test
  void developerFieldsKeepTheirOwnNames() {
    ImportedFile file =
        read(
            new MadeFit()
                .message(
                    MadeFit.DESCRIPTION,
                    u8(0, 0),
                    u8(1, 0),
                    u8(2, 0x84),
                    text(3, "Power"),
                    text(8, "Watts"))
                .message(
                    MadeFit.DESCRIPTION,
                    u8(0, 1),
                    u8(1, 0),
                    u8(2, 2),
                    text(3, "Leg Stiffness"),
                    u8(6, 10),
                    s8(7, -2))
                .message(
                    MadeFit.DESCRIPTION,
                    u8(0, 1),
                    u8(1, 1),
                    u8(2, 0x88),
                    text(3, "1st SmO2 Sensor 7"),
                    text(8, "%"))
                .record(
                    0,
                    u16(7, 180),
                    u16(0, 250).ofDeveloper(0),
                    u8(0, 95).ofDeveloper(1),
                    f32(1, 61.5f).ofDeveloper(1),
                    u8(9, 1).ofDeveloper(1)));
    assertThat(file.recording().channel("power_raw")).contains(new Channel("power_raw", "Watts"));
    assertThat(Reading.values(file, "power_raw")).containsExactly(250);
    assertThat(Reading.values(file, "power")).containsExactly(180);
    assertThat(Reading.values(file, "leg_stiffness")).containsExactly(11.5);
    assertThat(Reading.values(file, "1st_smo2_sensor_7")).containsExactly(61.5);
    assertThat(Reading.values(file, "smo2")).containsExactly(61.5);
  }

  @Test
  void muscleOxygen() {
    ImportedFile file = read(new MadeFit().record(0, u16(57, 600), u16(54, 1200)));
    assertThat(file.recording().channel("smo2")).contains(new Channel("smo2", "%"));
    assertThat(Reading.values(file, "smo2")).containsExactly(60);
    assertThat(Reading.values(file, "saturated_hemoglobin_percent")).containsExactly(60);
    assertThat(Reading.values(file, "total_hemoglobin_conc")).containsExactly(12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sessions after", "sessions first", "sport messages", "last session lost"})
  void eachPartHasItsOwnSport(String layout) {
    MadeFit fit = new MadeFit();
    Runnable ride =
        () ->
            fit.message(
                MadeFit.SESSION, time(30), u32(2, START_S), u32(7, 30_000), u8(5, MadeFit.CYCLING));
    Runnable run =
        () ->
            fit.message(
                MadeFit.SESSION,
                time(60),
                u32(2, START_S + 30),
                u32(7, 30_000),
                u8(5, MadeFit.RUNNING));
    if (layout.equals("sessions first")) {
      ride.run();
      run.run();
    } else if (layout.equals("sport messages")) {
      fit.message(MadeFit.SPORT, u8(0, MadeFit.CYCLING));
    }
    IntStream.range(0, 30).forEach(s -> fit.record(s, u8(4, 90)));
    if (layout.matches("sessions after|last session lost")) {
      ride.run();
    }
    if (layout.matches("sport messages|last session lost")) {
      fit.message(MadeFit.SPORT, u8(0, MadeFit.RUNNING));
    }
    IntStream.range(30, 60).forEach(s -> fit.record(s, u8(4, 80)));
    if (layout.equals("sessions after")) {
      run.run();
    }
    ImportedFile file = read(fit);
    assertThat(series(file, "pedal_rate"))
        .isEqualTo(Series.regular(0, 1, Recordings.repeated(90, 30)));
    assertThat(series(file, "cadence"))
        .isEqualTo(Series.regular(30, 1, Recordings.repeated(160, 30)));
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "4, 1, cadence, 80",
    "4, 6, pedal_rate, 40",
    "15, 0, stroke_rate, 40",
    "5, 17, stroke_rate, 40"
  })
  void machinesAndStrokes(int sport, int subSport, String channel, double value) {
    ImportedFile file =
        read(
            new MadeFit()
                .message(MadeFit.SPORT, u8(0, sport), u8(1, subSport))
                .record(0, u8(4, 40)));
    assertThat(file.recording().streams().get(0).info().channels())
        .extracting(Channel::name)
        .containsExactly(channel);
    assertThat(Reading.values(file, channel)).containsExactly(value);
  }

  @Test
  void runningPowerMakesNoRideOfARunThatNamesNoSport() {
    ImportedFile file = read(new MadeFit().record(0, u8(4, 85), u16(7, 280), u16(41, 2500)));
    assertThat(Reading.values(file, "cadence")).containsExactly(170);
  }

  @Test
  void beatsKeepToTheRecordsClockAcrossADropout() {
    MadeFit fit = new MadeFit();
    for (int s = 0; s < 90; s++) {
      fit.record(s, u8(3, 120));
      if (s < 30 || s >= 60) {
        fit.message(MadeFit.BEATS, u16(0, 500, 500, 0xFFFF));
      }
    }
    ImportedFile file = read(fit);
    assertThat(series(file, "rr").timesS())
        .containsExactly(
            IntStream.rangeClosed(1, 180)
                .filter(i -> i <= 60 || i > 120)
                .mapToDouble(i -> i / 2.0)
                .toArray());
    assertThat(file.warnings()).singleElement().asString().contains("missing for 30 s in one gap");
  }

  @Test
  void beatsFindTheirPlaceBetweenSparseRecords() {
    MadeFit fit = new MadeFit();
    for (int s = 0; s < 60; s++) {
      if (s % 7 == 0) {
        fit.record(s, u8(3, 60));
      }
      if (s >= 26) {
        fit.message(MadeFit.BEATS, u16(0, 1000));
      }
    }
    Series beats = series(read(fit), "rr");
    assertThat(beats.firstS()).isCloseTo(27, within(1.0));
    assertThat(beats.lastS() - beats.firstS()).isEqualTo(33);
  }

  @ParameterizedTest
  @CsvSource({"59, ''", "40, beats-unplaced"})
  void beatsWrittenAtTheEndStartWithTheRecords(int count, String warning) {
    MadeFit fit = minute();
    IntStream.range(0, count).forEach(beat -> fit.message(MadeFit.BEATS, u16(0, 1000)));
    ImportedFile file = read(fit);
    assertThat(series(file, "rr"))
        .isEqualTo(Series.regular(1, 1, Recordings.repeated(1000, count)));
    assertThat(String.join(" ", codes(file))).isEqualTo(warning);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void beatsWrittenAtTheEndSkipTheTimeWithNoHeartRate(boolean paused) {
    MadeFit fit = new MadeFit();
    IntStream.range(0, 90)
        .filter(s -> !paused || s <= 30 || s >= 60)
        .forEach(s -> fit.record(s, u8(3, s < 30 || s >= 60 ? 60 : 0xFF)));
    IntStream.range(0, 60).forEach(beat -> fit.message(MadeFit.BEATS, u16(0, 1000)));
    ImportedFile file = read(fit);
    assertThat(series(file, "rr").timesS())
        .containsExactly(
            IntStream.rangeClosed(1, 90).filter(s -> s <= 30 || s > 60).asDoubleStream().toArray());
    assertThat(file.warnings()).singleElement().asString().contains("missing for 30 s in one gap");
  }

  @Test
  void repeatedBeatsDoNotRunAheadOfTheRecords() {
    MadeFit fit = new MadeFit();
    IntStream.range(0, 60)
        .forEach(s -> fit.record(s, u8(3, 60)).message(MadeFit.BEATS, u16(0, 1000, 1000)));
    ImportedFile file = read(fit.record(60, u8(3, 60)));
    assertThat(series(file, "rr").size()).isEqualTo(120);
    assertThat(series(file, "rr").lastS()).isBetween(60.0, 63.0);
    assertThat(codes(file)).containsExactly("beats-surplus");
  }

  @Test
  void storedHeartRateWithWholeTimes() {
    MadeFit fit = new MadeFit();
    IntStream.range(0, 30).forEach(s -> fit.record(s, u8(3, 0xFF)));
    fit.message(MadeFit.STRAP, time(0), u16(0, 0), u32(9, 0), u8(6, 120));
    IntStream.range(1, 60)
        .forEach(beat -> fit.message(MadeFit.STRAP, u32(9, 512L * beat), u8(6, 120)));
    assertThat(series(read(fit), "hr"))
        .isEqualTo(Series.regular(0, 0.5, Recordings.repeated(120, 60)));
  }

  @Test
  void storedHeartRateWithPackedTimesFillsTheSwim() {
    MadeFit watch = new MadeFit();
    IntStream.range(0, 20).forEach(s -> watch.record(s, u8(3, s < 15 ? 0xFF : 140)));
    int firstTicks = 5_000_000;
    MadeFit strap =
        new MadeFit().message(MadeFit.STRAP, time(2), u16(0, 8192), u32(9, firstTicks), u8(6, 80));
    for (int first : new int[] {1, 9}) {
      int[] ticks =
          IntStream.range(first, first + 8).map(beat -> firstTicks + 768 * beat).toArray();
      strap.message(MadeFit.STRAP, u8(6, 80, 80, 80, 80, 80, 80, 80, 80), packed(10, ticks));
    }
    ImportedFile file = read(joined(watch.bytes(), strap.bytes()));
    assertThat(series(file, "strap.hr"))
        .isEqualTo(Series.regular(2.25, 0.75, Recordings.repeated(80, 17)));
    assertThat(series(file, "hr").firstS()).isEqualTo(3);
    assertThat(series(file, "hr").mean()).isCloseTo((12 * 80 + 5 * 140) / 17.0, within(1e-9));
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void everyCutGivesTheWholeRecordsBeforeIt() {
    byte[] whole = minute().bytes();
    int firstRecord = whole.length - 2 - 60 * 8;
    for (int length = firstRecord + 16; length < whole.length; length += 5) {
      for (int zeros : new int[] {0, Math.max(8, whole.length - length), 4096}) {
        ImportedFile file = read(Recordings.cut(whole, length, zeros));
        // A record that lacks only its last byte, a zero, is whole once zeros follow.
        int records = Math.min(60, (length + Math.min(zeros, 1) - firstRecord) / 8);
        assertThat(Reading.values(file, "power"))
            .as("%s + %s", length, zeros)
            .hasSize(records)
            .containsOnly(200);
        assertThat(codes(file)).containsExactly("file-cut-short");
      }
    }
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, firstRecord + 3)))
        .hasMessageContaining("before its first record");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 95})
  void lengthThatWasNotBroughtUpToDate(int statedBytes) {
    byte[] whole = minute().bytes();
    byte[] bytes = Arrays.copyOf(whole, whole.length - 2);
    bytes[4] = (byte) statedBytes;
    bytes[5] = 0;
    ImportedFile file = read(bytes);
    assertThat(Reading.values(file, "hr")).hasSize(60);
    assertThat(file.warnings()).singleElement().asString().contains("did not finish", "60 records");
  }

  @Test
  void changedByteIsRefused() {
    byte[] bytes = minute().bytes();
    bytes[bytes.length - 5]++;
    assertThatThrownBy(() -> read(bytes)).hasMessageContaining("fails its checksum");
  }

  @Test
  void clockThatIsSetBack() {
    MadeFit fit = new MadeFit();
    IntStream.range(0, 30).forEach(s -> fit.record(s < 10 ? s + 900 : s, u8(3, 100 + s)));
    ImportedFile file =
        read(
            fit.message(MadeFit.LAP, u32(2, START_S + 900))
                .message(MadeFit.LAP, u32(2, START_S + 20)));
    assertThat(series(file, "hr"))
        .isEqualTo(Series.regular(0, 1, IntStream.range(100, 130).asDoubleStream().toArray()));
    assertThat(file.recording().events()).extracting(Event::timeS).containsExactly(0.0, 20.0);
    assertThat(file.warnings()).singleElement().asString().contains("fell back 900 s, 10 s into");
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2021-09-08T01:46:40Z");
  }

  @ParameterizedTest
  @CsvSource({"-500, 1", "500, 1", "-500, 3", "500, 3", "100000000, 3"})
  void wildTimesMoveNoOtherRecord(int byS, int count) {
    MadeFit fit = new MadeFit();
    IntStream.range(0, 8)
        .forEach(s -> fit.record(s >= 2 && s < 2 + count ? s + byS : s, u8(3, 100)));
    ImportedFile file = read(fit);
    assertThat(Reading.times(file)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    assertThat(codes(file)).containsExactly("times-out-of-order");
  }

  @Test
  void watchThatLearnsTheDateWhileItRecords() {
    MadeFit fit = new MadeFit();
    IntStream.range(0, 8).forEach(s -> fit.record(s < 2 ? s + 50 - (int) START_S : s, u8(3, 100)));
    ImportedFile file = read(fit);
    assertThat(Reading.times(file)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2021-09-08T01:46:40Z");
    assertThat(codes(file)).containsExactly("clock-leapt");
  }

  @Test
  void channelsWrittenOneAfterTheOtherShareTheirTime() {
    MadeFit fit = minute();
    IntStream.range(0, 60).forEach(s -> fit.record(s, u32(5, 300L * s)));
    ImportedFile file = read(fit);
    assertThat(Reading.times(file)).isSorted().startsWith(0, 0, 1).endsWith(59, 59);
    assertThat(file.warnings()).isEmpty();
  }
}
