package org.tauline.files.read;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.tauline.signal.Series;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/** Shorthand for the tests of recordings that are not tables. */
final class Recordings {
  private Recordings() {}

  static Series series(ImportedFile file, String channel) {
    return file.recording().series(channel).orElseThrow();
  }

  static List<String> codes(ImportedFile file) {
    return Warnings.problemsOf(file.warnings()).stream().map(Problem::code).toList();
  }

  static double[] repeated(double value, int count) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  static byte[] joined(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  /** The first bytes, followed by so many zeros. */
  static byte[] cut(byte[] bytes, int kept, int zeros) {
    return Arrays.copyOf(Arrays.copyOf(bytes, kept), kept + zeros);
  }
}
