package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tauline.files.read.Recordings.codes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.signal.Series;
import org.tauline.testing.Needs;

/** Real recordings that lose their end give the start of what they gave whole, and a warning. */
class CutRecordingsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "wearables/garmin_indoor_trainer.fit, hr",
    "wearables/hr_with_zan_ramp.tcx, hr",
    "wearables/polar_s610.hrm, hr",
    "wearables/clock_resets.xdf, BioSemi.column_8",
    "wearables/hexoskin/ECG_I.wav, ecg_i",
    "wearables/hexoskin/heart_rate.wav, hr",
    "wearables/hexoskin/heart_rate.csv, hr",
    "wearables/vicon_emg.c3d, supra_emg9",
    "wearables/faros_ecg_acc.edf, ecg",
    "wearables/actigraph_link_90hz.gt3x, acc_z",
    "carts/zan_ramp_01.dat, vo2"
  })
  void startIsKept(String path, String channel) throws IOException {
    Path source = Needs.data(path);
    String name = String.valueOf(source.getFileName());
    byte[] bytes = Files.readAllBytes(source);
    ImportedFile whole = new Reading(folder).read(name, bytes);
    assertThat(codes(whole)).doesNotContain("file-cut-short");
    double[] all = Reading.values(whole, channel);
    int kept = bytes.length * 3 / 4 + 1;
    for (int zeros : new int[] {0, bytes.length - kept}) {
      ImportedFile file = new Reading(folder).read(name, Recordings.cut(bytes, kept, zeros));
      Series part = Recordings.series(file, channel);
      assertThat(part.size()).isBetween(all.length * 2 / 3, all.length * 4 / 5);
      assertThat(part.values()).isEqualTo(Arrays.copyOf(all, part.size()));
      assertThat(codes(file)).containsOnlyOnce("file-cut-short");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "garmin_indoor_trainer.fit, hr, zip",
    "garmin_indoor_trainer.fit, hr, gz",
    "rr_with_breeze_123.txt, rr, gz"
  })
  void packedRecordingThatBreaksOff(String name, String channel, String packing)
      throws IOException {
    byte[] bytes = Files.readAllBytes(Needs.data("wearables/" + name));
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(gzip)) {
      out.write(bytes);
    }
    byte[] packed = packing.equals("zip") ? MadeFiles.zip(name, bytes) : gzip.toByteArray();
    double[] all = Reading.values(new Reading(folder).read(name, bytes), channel);
    for (int zeros : new int[] {0, packed.length / 2}) {
      ImportedFile file =
          new Reading(folder).read("packed", Recordings.cut(packed, packed.length / 2, zeros));
      double[] part = Reading.values(file, channel);
      assertThat(part)
          .hasSizeBetween(all.length / 3, all.length * 2 / 3)
          .isEqualTo(Arrays.copyOf(all, part.length));
      assertThat(codes(file)).containsOnlyOnce("file-cut-short");
    }
    packed[packed.length / 2]++;
    assertThatThrownBy(() -> new Reading(folder).read("packed", packed))
        .hasMessageContaining("damaged");
  }

  @Test
  void hexoskinZipThatBreaksOffGivesItsFirstChannels() {
    byte[] zip = FileImporter.rawCopy(Needs.data("wearables/hexoskin")).content();
    ImportedFile file =
        new Reading(folder).read("shirt.zip", Arrays.copyOf(zip, zip.length * 9 / 10));
    assertThat(Reading.values(file, "ecg_i")).hasSize(129 * 256);
    assertThat(codes(file)).contains("file-cut-short");
  }

  @Test
  void makersOwnPaddingIsNoFault() {
    assertThat(codes(FileImporter.read(Needs.data("wearables/hexoskin"), ReadOptions.DEFAULTS)))
        .doesNotContain("file-cut-short");
  }

  @Test
  void waveOfAChannelThatRestsAtZeroKeepsItsZeros() throws IOException {
    byte[] bytes = Files.readAllBytes(Needs.data("wearables/hexoskin/heart_rate.wav"));
    ImportedFile file =
        new Reading(folder).read("cadence.wav", Recordings.cut(bytes, 100, bytes.length - 100));
    assertThat(Reading.values(file, "cadence")).hasSize(128).endsWith(0, 0);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void waveWhoseLengthWasNeverWritten() throws IOException {
    byte[] bytes = Files.readAllBytes(Needs.data("wearables/hexoskin/heart_rate.wav"));
    Arrays.fill(bytes, 40, 44, (byte) 0);
    ImportedFile file = new Reading(folder).read("heart_rate.wav", bytes);
    assertThat(Reading.values(file, "hr")).hasSize(128);
    assertThat(codes(file)).containsExactly("file-cut-short");
  }
}
