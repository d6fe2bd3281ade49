package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.tauline.files.read.Recordings.codes;
import static org.tauline.files.read.Recordings.series;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tauline.files.read.MadeC3d.Processor;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.testing.Needs;

class C3dFileTest {
  @TempDir Path folder;

  private ImportedFile read(byte[] bytes) {
    return new Reading(folder).read("trial", bytes);
  }

  private static MadeC3d oneChannel() {
    return new MadeC3d(Processor.INTEL, false)
        .texts("ANALOG:LABELS", "Fz")
        .texts("ANALOG:UNITS", "N")
        .reals("ANALOG:SCALE", 1);
  }

  @Test
  void viconRecording() {
    ImportedFile file =
        FileImporter.read(Needs.data("wearables/vicon_emg.c3d"), ReadOptions.DEFAULTS);
    DataStream analog = file.recording().streams().get(0);
    assertThat(analog.info().channels()).hasSize(38).contains(new Channel("delt_ant_emg1", "V"));
    assertThat(analog.info().rateHz()).isEqualTo(2000);
    assertThat(analog.sessionTimesS()).hasSize(11_600).startsWith(0, 0.0005);
    assertThat(series(file, "voltage_2").mean()).isCloseTo(-0.0758903, within(5e-8));
    assertThat(series(file, "delt_ant_emg1").mean()).isCloseTo(-1.93823e-5, within(5e-11));
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "INTEL, false",
    "INTEL, true",
    "DEC, false",
    "DEC, true",
    "MIPS, false",
    "MIPS, true"
  })
  void everyNumberFormWithOffsetsAndScales(Processor processor, boolean real) {
    ImportedFile file =
        read(
            new MadeC3d(processor, real)
                .integers("ANALOG:USED", 2)
                .texts("ANALOG:LABELS", "Fz1", "Acc X")
                .texts("ANALOG:UNITS", "N", "mg")
                .integers("ANALOG:OFFSET", 2048, -10)
                .reals("ANALOG:SCALE", -0.25, 200)
                .reals("ANALOG:GEN_SCALE", 0.5)
                .bytes(2, 2, (sample, channel) -> channel == 0 ? 2048 - 80 * sample : sample - 5));
    assertThat(Reading.times(file)).containsExactly(0, 0.005, 0.01, 0.015);
    assertThat(Reading.values(file, "fz1")).containsExactly(0, 10, 20, 30);
    assertThat(Reading.values(file, "acc_x")).containsExactly(0.5, 0.6, 0.7, 0.8);
    assertThat(file.recording().streams().get(0).info().channels())
        .containsExactly(new Channel("fz1", "N"), Channel.ACCELERATION_X);
    assertThat(file.warnings()).isEmpty();
  }

  /** The bytes of 1 and -2.5 in DEC's F format, from its definition. */
  @Test
  void decNumbersByteForByte() {
    byte[] bytes =
        new MadeC3d(Processor.DEC, true)
            .texts("ANALOG:LABELS", "a")
            .bytes(1, 1, (sample, channel) -> 0);
    System.arraycopy(
        new byte[] {(byte) 0x80, 0x40, 0, 0, 0x20, (byte) 0xC1, 0, 0}, 0, bytes, 21 * 512 + 16, 8);
    assertThat(Reading.values(read(bytes), "a")).containsExactly(1, -2.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UNSIGNED", ""})
  void unsignedSamples(String format) {
    byte[] bytes =
        oneChannel()
            .texts("ANALOG:FORMAT", format)
            .integers("ANALOG:OFFSET", 32_768)
            .bytes(1, 1, (sample, channel) -> 30_000 + 30_000 * sample);
    assertThat(Reading.values(read(bytes), "fz")).containsExactly(-2768, 27_232);
  }

  @Test
  void croppedTrialKeepsItsEventsInStep() {
    ImportedFile file =
        read(
            oneChannel()
                .numbered(6101, 6110)
                .integers("EVENT:USED", 2)
                .texts("EVENT:CONTEXTS", "Left", "General")
                .texts("EVENT:LABELS", "Foot Strike", "Start")
                .reals("EVENT:TIMES", 1, 1.05, 0, 61)
                .headerEvent(61.08f)
                .bytes(10, 1, (sample, channel) -> sample));
    assertThat(Reading.times(file)).hasSize(20).startsWith(61, 61.005);
    assertThat(file.recording().events())
        .extracting(Event::timeS, Event::text)
        .containsExactly(
            tuple(61.0, "Start"), tuple(61.05, "Left Foot Strike"), tuple(61.08, "RTO"));
  }

  @Test
  void subjectsNameIsLeftOutAndMusclesAreNoVitalSigns() {
    ImportedFile file =
        read(
            new MadeC3d(Processor.INTEL, true)
                .texts("SUBJECTS:NAMES", "Jo Doe")
                .texts("ANALOG:LABELS", "Jo Doe:RF", "HF", "HF")
                .texts("ANALOG:UNITS", "", "uV", "uV")
                .reals("PROCESSING:Bodymass", 71.5)
                .reals("PROCESSING:Height", 1805)
                .bytes(5, 3, (sample, channel) -> sample % 2 == 0 ? 40 : -40));
    assertThat(file.recording().streams().get(0).info().channels())
        .extracting(Channel::name)
        .containsExactly("rf", "hf", "hf_2");
    assertThat(file.facts().massKg()).isEqualTo(71.5);
    assertThat(file.facts().heightCm()).isEqualTo(180.5);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void listsGoOnPast255Channels() {
    ImportedFile file =
        read(
            new MadeC3d(Processor.INTEL, false)
                .texts(
                    "ANALOG:LABELS",
                    IntStream.range(0, 255).mapToObj(i -> "c" + i).toArray(String[]::new))
                .texts("ANALOG:LABELS2", "last")
                .reals("ANALOG:SCALE", Recordings.repeated(1, 255))
                .reals("ANALOG:SCALE2", 2)
                .bytes(1, 256, (sample, channel) -> channel));
    assertThat(Reading.values(file, "last")).containsExactly(510, 510);
  }

  @ParameterizedTest
  @CsvSource({
    "65535, TRIAL, ''",
    "4464, TRIAL, ''",
    "65535, LONG_FRAMES, ''",
    "65535, FRAMES, ''",
    "4464, none, ''",
    "65535, none, length-unstated"
  })
  void moreFramesThanTheHeaderCanCount(int last, String statedIn, String warning) {
    MadeC3d made = oneChannel().numbered(1, last);
    switch (statedIn) {
      case "TRIAL" ->
          made.integers("TRIAL:ACTUAL_START_FIELD", 1, 0)
              .integers("TRIAL:ACTUAL_END_FIELD", 4464, 1);
      case "none" -> made.integers("POINT:FRAMES", last);
      default -> made.reals("POINT:" + statedIn, 70_000);
    }
    ImportedFile file = read(made.bytes(70_000, 1, (sample, channel) -> 1));
    assertThat(file.recording().streams().get(0).sampleCount()).isEqualTo(140_000);
    assertThat(String.join(" ", codes(file))).isEqualTo(warning);
  }

  @Test
  void rateThatDoesNotFitTheFrames() {
    ImportedFile file =
        read(oneChannel().reals("ANALOG:RATE", 1000).bytes(5, 1, (sample, channel) -> 1));
    assertThat(file.warnings()).singleElement().asString().contains("1000 Hz", "200 Hz is used");
  }

  @Test
  void framesThatTheHeaderDoesNotCountAreNamed() {
    ImportedFile file = read(oneChannel().numbered(1, 10).bytes(200, 1, (sample, channel) -> 1));
    assertThat(Reading.times(file)).hasSize(20);
    assertThat(codes(file)).containsExactly("part-left-out");
  }

  @Test
  void refusals() {
    byte[] atOdds =
        oneChannel()
            .integers("ANALOG:USED", 2)
            .reals("ANALOG:RATE", 200)
            .bytes(5, 1, (sample, channel) -> 1);
    assertThatThrownBy(() -> read(atOdds)).hasMessageContaining("does not fit its analog channels");
    assertThatThrownBy(() -> read(oneChannel().bytes(5, 0, (sample, channel) -> 1)))
        .hasMessageContaining("no analog channels");
    assertThatThrownBy(() -> read(oneChannel().bytes(1, 2001, (sample, channel) -> 1)))
        .hasMessageContaining("limit of 2000 channels");
    byte[] whole = oneChannel().bytes(5, 1, (sample, channel) -> 1);
    assertThatThrownBy(() -> read(Recordings.cut(whole, 700, 0)))
        .hasMessageContaining("before its first frame");
  }
}
