package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tauline.files.read.Recordings.codes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;

class XdfFileTest {
  private static final int SAMPLE_BYTES = 13;

  @TempDir Path folder;

  private final ByteBuffer out = buffer().put(MadeFiles.utf8("XDF:"));

  private static ByteBuffer buffer() {
    return ByteBuffer.allocate(20_000).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void chunk(int tag, int stream, ByteBuffer content) {
    out.put((byte) 4)
        .putInt(6 + content.position())
        .putShort((short) tag)
        .putInt(stream)
        .put(content.flip());
  }

  private void header(int stream, String format, int rateHz) {
    String header =
        "<info><name>s%s</name><channel_count>1</channel_count><nominal_srate>%s</nominal_srate><channel_format>%s</channel_format></info>";
    chunk(2, stream, buffer().put(MadeFiles.utf8(header.formatted(stream, rateHz, format))));
  }

  /** A stream of ones that states 10 Hz. */
  private void signal(int count, IntToDoubleFunction timeS) {
    header(1, "float32", 10);
    ByteBuffer samples = buffer().put((byte) 4).putInt(count);
    IntStream.range(0, count)
        .forEach(i -> samples.put((byte) 8).putDouble(timeS.applyAsDouble(i)).putFloat(1));
    chunk(3, 1, samples);
  }

  private void markers(int stream, double... timesS) {
    header(stream, "string", 0);
    ByteBuffer samples = buffer().put((byte) 4).putInt(timesS.length);
    Arrays.stream(timesS)
        .forEach(timeS -> samples.put((byte) 8).putDouble(timeS).put(new byte[] {1, 2, 'g', 'o'}));
    chunk(3, stream, samples);
  }

  private ImportedFile read(int lostBytes, int zeros) {
    byte[] kept = new byte[out.position() - lostBytes];
    out.get(0, kept);
    return new Reading(folder).read("a.xdf", Arrays.copyOf(kept, kept.length + zeros));
  }

  private static double fallingBack(int sample) {
    return (sample < 300 ? 1000 : 100) + sample / 10.0;
  }

  @Test
  void clockThatFallsBackWithNoOffsets() {
    signal(600, XdfFileTest::fallingBack);
    ImportedFile file = read(0, 0);
    DataStream stream = file.recording().streams().get(0);
    assertThat(stream.sessionTimesS())
        .containsExactly(
            IntStream.range(0, 600).mapToDouble(i -> 1000 + i / 10.0).toArray(), within(1e-6));
    assertThat(stream.samples().arrivalS()[300]).isEqualTo(130);
    assertThat(file.warnings())
        .singleElement()
        .asString()
        .contains("'s1' fell back 900 s, 30 s into");
  }

  @Test
  void markersStayInStepWithTheSignal() {
    signal(600, XdfFileTest::fallingBack);
    markers(2, 1005, 150);
    markers(3, 140);
    markers(4, 5000);
    assertThat(read(0, 0).recording().events().stream().mapToDouble(Event::timeS).toArray())
        .containsExactly(new double[] {1005, 1040, 1050, 5000}, within(1e-6));
  }

  @Test
  void fallThatTheOffsetsMissed() {
    signal(600, XdfFileTest::fallingBack);
    chunk(4, 1, buffer().putDouble(1001).putDouble(7));
    ImportedFile file = read(0, 0);
    assertThat(Reading.times(file)).isSorted();
    assertThat(Reading.times(file)[599]).isCloseTo(1066.9, within(1e-6));
    assertThat(codes(file)).containsExactly("clock-fell-back");
  }

  @Test
  void stampsThatBelieTheRate() {
    signal(200, i -> i * 100.0);
    assertThat(read(0, 0).warnings())
        .singleElement()
        .asString()
        .contains("states 10 Hz", "give 0.01 Hz");
  }

  @Test
  void gapIsNoFaultOfTheRate() {
    signal(200, i -> i / 10.0 + (i < 100 ? 0 : 500));
    assertThat(read(0, 0).warnings()).isEmpty();
  }

  @Test
  void chunkThatBreaksOffGivesItsWholeSamples() {
    signal(100, i -> 1 + i / 10.0);
    for (int lost : new int[] {1, 2, 13, 20, 700}) {
      for (int zeros : new int[] {0, Math.max(lost, 600)}) {
        ImportedFile file = read(lost, zeros);
        assertThat(Reading.values(file, "column_1"))
            .hasSize((100 * SAMPLE_BYTES - lost) / SAMPLE_BYTES)
            .containsOnly(1);
        assertThat(codes(file)).containsExactly("file-cut-short");
      }
    }
    assertThat(Reading.times(read(0, 600))).hasSize(100);
    markers(2, 1, 2, 3);
    assertThat(read(1, 0).recording().events()).hasSize(2);
    assertThat(read(3, 600).recording().events()).hasSize(2);
  }
}
