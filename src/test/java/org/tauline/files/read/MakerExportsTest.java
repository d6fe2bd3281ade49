package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.tauline.files.read.MadeExports.rows;
import static org.tauline.files.read.Reading.codes;
import static org.tauline.files.read.Reading.times;
import static org.tauline.files.read.Reading.values;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.text.BadInputException;

class MakerExportsTest {
  private Reading reading;

  @BeforeEach
  void start(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  private static void assertStream(
      ImportedFile file, String name, int samples, double firstS, double lastS, double rateHz) {
    DataStream stream = file.recording().stream(name).orElseThrow();
    assertThat(stream.sessionTimesS()).hasSize(samples).isSorted();
    assertThat(stream.sessionTimesS()[0]).isCloseTo(firstS, within(1e-9));
    assertThat(stream.sessionTimesS()[samples - 1]).isCloseTo(lastS, within(1e-9));
    assertThat(stream.info().rateHz()).isCloseTo(rateHz, within(1e-6));
  }

  @Test
  void emgWorksGivesEachChannelItsOwnTimes() {
    String labelled = MadeExports.emgWorks();
    for (String text : new String[] {labelled, labelled.substring(labelled.indexOf("X[s]"))}) {
      ImportedFile file = reading.read(text);
      assertStream(file, "emg", 100, 0, 0.099, 1000);
      assertStream(file, "imu", 10, 0, 0.09, 100);
      assertThat(file.warnings()).isEmpty();
    }
    assertThat(reading.read(labelled).recording().channel("soleus_2_emg_2").orElseThrow().unit())
        .isEqualTo("V");
  }

  @Test
  void emgWorksWithOneColumnOfTimesGoesByItsLabels() {
    String text =
        MadeExports.emgWorks().replace("2\",X[s],", "2\",").replaceAll("(,0.002),[\\d.]*,", "$1,");
    assertStream(reading.read(text), "imu", 10, 0, 0.09, 100);
  }

  @ParameterizedTest
  @CsvSource({"true,true", "false,true", "false,false"})
  void trignoDiscover(boolean times, boolean rates) {
    ImportedFile file = reading.read(MadeExports.discover(times, rates));
    assertStream(file, "emg", 40, 0, 0.195, 200);
    assertStream(file, "imu", 10, 0, 0.18, 50);
    assertThat(values(file, "emg.soleus_emg_1")).containsOnly(1);
    assertThat(values(file, "emg.tibialis_emg_1")).containsOnly(2);
    assertThat(file.recording().channel("soleus_acc_x").orElseThrow().unit()).isEqualTo("g");
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2024-03-04T13:05:06");
    assertThat(String.join("", codes(file))).isEqualTo(rates ? "" : "rate-from-length");
  }

  @Test
  void trignoDiscoverListsMarkersBesideItsChannels() {
    assertThat(reading.read(MadeExports.discover(true, true)).recording().events())
        .extracting(Event::text, Event::timeS)
        .containsExactly(tuple("Lift", 0.15));
  }

  @Test
  void viconSectionsAreStreamsOnTheClockOfTheirEvents() {
    ImportedFile file = reading.read(MadeExports.vicon());
    assertStream(file, "devices", 12, 1, 1.0275, 400);
    assertStream(file, "model_outputs", 3, 1, 1.02, 100);
    assertStream(file, "trajectories", 3, 1, 1.02, 100);
    assertThat(file.recording().channel("plate_force_fz"))
        .contains(new Channel("plate_force_fz", "N"));
    assertThat(values(file, "lasi_z")).containsExactly(3, 3, 3);
    assertThat(file.recording().series("rasi_x").orElseThrow().timesS()).containsExactly(1, 1.02);
    assertThat(file.recording().series("power")).isEmpty();
    assertThat(file.recording().events())
        .extracting(Event::text, Event::timeS)
        .containsExactly(tuple("Left Foot Strike", 1.01));
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void aColumnOfAnyViconSectionCanBeMapped() {
    ImportedFile file =
        reading.read(MadeExports.vicon(), ReadOptions.DEFAULTS.withColumn("LASI Y", "hip"));
    assertThat(values(file, "trajectories.hip")).containsOnly(2);
    assertThat(file.table().firstRows().get(0)).endsWith("101", "0", "1", "2", "3", "4");
  }

  @Test
  void shimmerConsensys() {
    ImportedFile file = reading.read(MadeExports.shimmer());
    assertStream(file, "shimmer", 51, 0, 0.1, 500);
    assertThat(file.recording().channel("a7_emg_ch1_cal").orElseThrow().unit()).isEqualTo("mV");
    assertThat(values(file, "acc_z")).containsOnly(1);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2020-09-13T12:26:40Z");
    assertThat(file.warnings()).isEmpty();
    ReadOptions kept = ReadOptions.DEFAULTS.withColumn("A7_Accel_WR_Z_CAL", "shank");
    assertThat(values(reading.read(MadeExports.shimmer(), kept), "shank")).containsOnly(9.80665);
  }

  @Test
  void shimmerCaptureCountsTicksOfSixteenBits() {
    ImportedFile file =
        reading.read(
            "Shimmer,Shimmer~Timestamp,GSR~RAW,CAL~No unit,kOhms"
                + rows(9, i -> (60_000 + 2048 * i) % 65_536 + ",400"));
    assertStream(file, "shimmer", 9, 0, 0.5, 16);
  }

  @Test
  void xsensDotCountsMicroseconds() {
    for (String rate : new String[] {"OutputRate", "Nothing"}) {
      ImportedFile file = reading.read(MadeExports.xsensDot().replace("OutputRate", rate));
      assertStream(file, "xsens", 51, 0, 1, 50);
      assertThat(values(file, "acc_y")).containsOnly(0.1);
      assertThat(file.recording().channel("gyr_x").orElseThrow().unit()).isEqualTo("deg/s");
      assertThat(file.facts().clockStart().orElseThrow()).hasToString("2024-07-11T20:06:00.25");
      assertThat(file.warnings()).isEmpty();
    }
  }

  @Test
  void mtManagerCountsPacketsOrTenthsOfAMillisecond() {
    ImportedFile packets = reading.read(MadeExports.xsensMtw());
    assertStream(packets, "xsens", 20, 0, 0.21, 100);
    assertThat(codes(packets)).containsExactly("samples-lost");
    assertThatThrownBy(() -> reading.read(MadeExports.xsensMtw().replace("Update Rate", "Version")))
        .hasMessageContaining("no time column");
    ImportedFile ticks =
        reading.read(
            "// General information:~PacketCounter\tSampleTimeFine\tGyr_X"
                + rows(11, i -> i + "\t" + (77_000 + 100 * i) + "\t1"));
    assertStream(ticks, "xsens", 11, 0, 0.1, 100);
    assertThat(ticks.recording().channel("gyr_x").orElseThrow().unit()).isEqualTo("rad/s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.000000|1|92.00|hr|hr|92",
        "64.000000|1|-3.25|bvp|bvp|-3.25",
        "4.000000|1|0.123456|eda|eda|0.123456",
        "4.000000|1|31.25|temp|skin_temperature|31.25",
        "32.000000, 32.000000, 32.000000|3|-16,0,64|acc|acc_x|-0.25"
      })
  void anE4FileIsKnownByItsRate(
      String rate, int columns, String row, String stream, String channel, double value) {
    ImportedFile file = reading.read(MadeExports.e4(rate, columns, row));
    double rateHz = Double.parseDouble(rate.split(",", 0)[0]);
    assertStream(file, "empatica_" + stream, 8, 0, 7 / rateHz, rateHz);
    assertThat(values(file, channel)).containsOnly(value);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString("2020-09-13T12:26:40Z");
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void anE4ZipOrFolderIsOneRecording() throws IOException {
    Map<String, String> files =
        Map.of(
            "EDA.csv", MadeExports.e4("4", 1, "31.25"),
            "HR.csv", "1600000010.000000~1.000000~90~91~92~",
            "IBI.csv", MadeExports.E4_START + ", IBI~10.5,0.75~20.25,0.625~",
            "tags.csv", "1600000004.25~",
            "TEMP.csv", "lost~for~good~",
            "BVP.csv", "",
            "info.txt", "About the files");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        byte[] content = MadeFiles.utf8(file.getValue().replace('~', '\n'));
        reading.write(file.getKey(), content);
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(content);
      }
    }
    ImportedFile folder = FileImporter.read(reading.folder(), ReadOptions.DEFAULTS);
    for (ImportedFile file :
        new ImportedFile[] {folder, reading.read("e4.zip", bytes.toByteArray())}) {
      assertStream(file, "empatica_eda", 8, 0, 1.75, 4);
      assertStream(file, "empatica_hr", 3, 10, 12, 1);
      assertStream(file, "empatica_ibi", 2, 10.5, 20.25, 0);
      assertThat(values(file, "rr")).containsExactly(750, 625);
      assertThat(file.recording().events())
          .extracting(Event::text, Event::timeS)
          .containsExactly(tuple("Tag 1", 4.25));
      assertThat(file.warnings()).singleElement().asString().startsWith("TEMP.csv was not read");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X[s],A: EMG 1%s~0,1",
        "Devices~100~Frame,Sub Frame%s~1,0,1",
        "A_Timestamp_CAL%s~ms~0,1",
        "PacketCounter,SampleTimeFine%s~0,1"
      })
  void theColumnLimitHoldsForEveryMaker(String table) {
    assertThatThrownBy(() -> reading.read(table.formatted(",c".repeat(2000))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("limit of 2000 columns");
  }

  @Test
  void anE4ZipThatLostItsEndGivesItsWholeRows() throws IOException {
    byte[] zip = MadeExports.e4Zip();
    int inThirdRow = new String(zip, StandardCharsets.ISO_8859_1).indexOf("\n92\n") + 2;
    ImportedFile file = reading.read("e4.zip", Arrays.copyOf(zip, inThirdRow));
    assertThat(values(file, "hr")).containsExactly(90, 91);
    assertThat(values(file, "rr")).containsExactly(750, 750);
    assertThat(Reading.codes(file)).containsExactly("file-cut-short");
  }

  @Test
  void viconWorkstationCountsFromItsFirstField() {
    ImportedFile file = reading.read(MadeExports.viconWorkstation());
    assertStream(file, "trajectories", 5, 0.02, 0.06, 100);
    assertStream(file, "analog", 50, 0.02, 0.069, 1000);
    assertThat(values(file, "lasi_z")).containsOnly(900.5);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void shimmersCalibratedStampsKeepADropoutThatItsTicksHide() {
    ImportedFile file =
        reading.read(
            "Timestamp,Timestamp,GSR~RAW,CAL,CAL~no units,mSecs,kOhms"
                + MadeExports.rows(
                    8, i -> 4096 * i + "," + (125 * i + (i < 4 ? 0 : 2000)) + ",400"));
    assertThat(Reading.times(file)).startsWith(0, 0.125).endsWith(2.875);
  }

  @Test
  void aLinkedVo2MasterGivesVentilationButNotUptake() {
    ImportedFile file =
        reading.read(
            "Application:, Trigno Discover (1.6.4)~VO2 Master (5)~sensor mode: 0"
                + "~Ventilation Time Series (s), Ventilation (L/min), VO2 Absolute Time Series (s), VO2 Absolute (mL/min)"
                + "~, -1 Hz, , -1 Hz"
                + MadeExports.rows(5, i -> "%s, 39.5, %s, 34689".formatted(3 * i, 3 * i)));
    assertThat(values(file, "ve")).containsOnly(39.5);
    assertThat(file.recording().series("vo2")).isEmpty();
    assertThat(file.warnings()).singleElement().asString().contains("VO2 Absolute");
  }

  @Test
  void theWarningNamesASectionThatWasNotRead() {
    ImportedFile file =
        reading.read(
            "rbr,ts"
                + MadeExports.rows(5, i -> "20,170000000" + i + "000")
                + "~,~Heart Rate Section,~ID"
                + ",1".repeat(30)
                + "~strap"
                + ",90".repeat(30));
    assertThat(Reading.times(file)).hasSize(5);
    assertThat(file.warnings()).singleElement().asString().contains("'Heart Rate Section'");
  }
}
