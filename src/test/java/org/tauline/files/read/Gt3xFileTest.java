package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tauline.files.read.Recordings.codes;
import static org.tauline.files.read.Recordings.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.archive.Participant;
import org.tauline.signal.Series;
import org.tauline.testing.Needs;

class Gt3xFileTest {
  private static final String LINK = "Serial Number: TAS1~Sample Rate: 2~Acceleration Scale: 256,0";

  /** Three samples of y, x and z in 12 bits: 6, 8, -323; 7, 9, -321; 7, 8, -321. */
  private static final byte[] PACKED = HexFormat.of().parseHex("006008EBD007009EBF007008EBF0");

  @TempDir Path folder;

  private ImportedFile read(byte[] bytes) {
    return new Reading(folder).read("device", bytes);
  }

  private static MadeGt3x seconds(int... timesS) {
    MadeGt3x made = new MadeGt3x();
    Arrays.stream(timesS).forEach(timeS -> made.second(timeS, 2, 64, -128, 256));
    return made;
  }

  @Test
  void linkRecordingAgreesWithActiLifesExports() {
    ImportedFile file =
        FileImporter.read(Needs.data("wearables/actigraph_link_90hz.gt3x"), ReadOptions.DEFAULTS);
    ImportedFile export =
        FileImporter.read(Needs.data("wearables/actigraph_raw_90hz.csv"), ReadOptions.DEFAULTS);
    List<String> axes = List.of("acc_x", "acc_y", "acc_z");
    for (String axis : axes) {
      assertThat(Arrays.copyOf(Reading.values(file, axis), 10_800))
          .containsExactly(Reading.values(export, axis), within(0.000501));
    }
    assertThat(axes.stream().mapToDouble(axis -> series(file, axis).mean()).toArray())
        .containsExactly(new double[] {0.14391, -0.29310, 0.46627}, within(5.1e-6));
    assertThat(Reading.times(file)).hasSize(16_200).startsWith(0, 1 / 90.0);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2019-02-14T08:58:00-05:00");
    assertThat(
            List.of("imu_acc_x", "imu_temperature", "gyro_x", "mag_z").stream()
                .mapToDouble(name -> Reading.values(file, name)[0])
                .toArray())
        .containsExactly(new double[] {0.012695, 54.725702, -0.793457, 8.642578}, within(1e-6));
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"log.bin, NEO1, 341", "log.bin, MOS2, 256", "activity.bin, NEO1, 341"})
  void packedSamplesStartWithY(String part, String serial, double countsPerG) throws IOException {
    byte[] content = part.equals("log.bin") ? new MadeGt3x().record(0, 0, PACKED).log() : PACKED;
    ImportedFile file =
        read(MadeGt3x.zip(part, content, "Sample Rate: 30~Serial Number: " + serial));
    assertThat(Reading.times(file)).containsExactly(0, 1 / 30.0, 2 / 30.0);
    assertThat(Reading.values(file, "acc_x"))
        .containsExactly(8 / countsPerG, 9 / countsPerG, 8 / countsPerG);
    assertThat(Reading.values(file, "acc_y"))
        .containsExactly(6 / countsPerG, 7 / countsPerG, 7 / countsPerG);
    assertThat(Reading.values(file, "acc_z"))
        .containsExactly(-323 / countsPerG, -321 / countsPerG, -321 / countsPerG);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2024-03-01T09:30:00");
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void firmwareThatTurnedTheAxes() throws IOException {
    ImportedFile file =
        read(
            new MadeGt3x()
                .record(0, 0, PACKED)
                .bytes("Sample Rate: 30~Serial Number: MOS2~Firmware: 1.6.0"));
    assertThat(Reading.values(file, "acc_x")).startsWith(6 / 256.0);
    assertThat(Reading.values(file, "acc_y")).startsWith(-8 / 256.0);
  }

  @Test
  void idleSleepStaysAGap() throws IOException {
    ImportedFile file = read(seconds(1, 2, 60).record(26, 61, new byte[] {1}).bytes(LINK));
    assertThat(Reading.times(file)).containsExactly(1, 1.5, 2, 2.5, 60, 60.5);
    assertThat(Reading.values(file, "acc_y")).containsOnly(-0.5);
    assertThat(file.warnings()).singleElement().asString().contains("2 gaps, 58 s", "sleeps");
  }

  @Test
  void strapAndBodyFactsButNoName() throws IOException {
    ImportedFile file =
        read(
            seconds(0, 1)
                .record(4, 0, new byte[] {(byte) 150})
                .record(14, 1, new byte[] {0x10, (byte) 152, 0, 2})
                .bytes(LINK + "~Mass: 70.306817350~Height: 175.26~Sex: Female~TimeZone: 01:00:00"));
    assertThat(series(file, "hr")).isEqualTo(Series.regular(0, 1, Reading.numbers("150 152")));
    assertThat(file.facts().massKg()).isCloseTo(70.3, within(0.01));
    assertThat(file.facts().sex()).isEqualTo(Participant.Sex.FEMALE);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2024-03-01T09:30:00+01:00");
    assertThat(file.recording().streams())
        .allSatisfy(
            stream -> assertThat(stream.info().toString()).doesNotContainIgnoringCase("doe"));
  }

  @Test
  void recordsOutrankTheStatedRate() throws IOException {
    ImportedFile file = read(seconds(0, 1, 2).bytes(LINK.replace("Rate: 2", "Rate: 30")));
    assertThat(Reading.times(file)).containsExactly(0, 0.5, 1, 1.5, 2, 2.5);
    assertThat(codes(file)).containsExactly("rate-differs");
  }

  @Test
  void clockThatFallsBackAndASecondWrittenTwice() throws IOException {
    ImportedFile file = read(seconds(0, 1, 1, 2, -500, -499).bytes(LINK));
    assertThat(Reading.times(file)).hasSize(10).isSorted().endsWith(4.5);
    assertThat(codes(file)).containsExactly("rows-left-out", "clock-fell-back");
  }

  /** A record takes 21 bytes. */
  @Test
  void damagedRecordIsLeftOutAndACutLogGivesItsStart() throws IOException {
    byte[] log = seconds(0, 1, 2, 3).log();
    for (int zeros : new int[] {0, 100}) {
      ImportedFile file =
          read(MadeGt3x.zip("log.bin", Recordings.cut(log, 3 * 21 + 12, zeros), LINK));
      assertThat(Reading.times(file)).hasSize(6);
      assertThat(codes(file)).containsExactly("file-cut-short");
    }
    log[21 + 10]++;
    ImportedFile file = read(MadeGt3x.zip("log.bin", log, LINK));
    assertThat(Reading.times(file)).containsExactly(0, 0.5, 2, 2.5, 3, 3.5);
    assertThat(codes(file)).containsExactly("rows-left-out", "recording-gaps");
  }

  @Test
  void refusals() throws IOException {
    byte[] unscaled = seconds(0).bytes("Sample Rate: 2");
    assertThatThrownBy(() -> read(unscaled)).hasMessageContaining("does not give the scale");
    byte[] countsOnly = new MadeGt3x().record(9, 0, new byte[12]).bytes(LINK);
    assertThatThrownBy(() -> read(countsOnly)).hasMessageContaining("no raw acceleration");
    byte[] tenDays = new byte[25_000_002 * 9 / 2];
    tenDays[tenDays.length - 1] = 1;
    byte[] tooLong = MadeGt3x.zip("activity.bin", tenDays, "Sample Rate: 30");
    assertThatThrownBy(() -> read(tooLong))
        .hasMessageContainingAll("limit of 25000000 samples", "as CSV from ActiLife");
  }
}
