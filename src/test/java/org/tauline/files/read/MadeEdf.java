package org.tauline.files.read;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Writes made-up EDF and BDF files, with records of 2 s, that start on 1 March 2024 at 9:30. */
final class MadeEdf {
  private static final int ANNOTATION_SAMPLES = 40;

  /**
   * @param ranges the physical and then the digital minimum and maximum, with spaces between
   */
  private record Signal(
      String label, String unit, String ranges, int samples, IntFunction<byte[]> record) {}

  private final List<Signal> signals = new ArrayList<>();
  private final String format;
  private final int width;

  /**
   * @param format such as EDF, EDF+C or BDF+D
   */
  MadeEdf(String format) {
    this.format = format;
    width = format.startsWith("B") ? 3 : 2;
  }

  /**
   * @param stored gives the number for each sample of the whole file
   */
  MadeEdf signal(String label, String unit, String ranges, int samples, IntUnaryOperator stored) {
    IntFunction<byte[]> record =
        number -> {
          byte[] bytes = new byte[samples * width];
          for (int i = 0; i < bytes.length; i++) {
            bytes[i] =
                (byte) (stored.applyAsInt(number * samples + i / width) >> (8 * (i % width)));
          }
          return bytes;
        };
    signals.add(new Signal(label, unit, ranges, samples, record));
    return this;
  }

  /** One text a record, with | after a text, ~ before a duration and ; after an entry. */
  MadeEdf annotations(String... records) {
    IntFunction<byte[]> record =
        number ->
            Arrays.copyOf(
                MadeFiles.utf8(
                    records[number]
                        .replace('|', '\u0014')
                        .replace('~', '\u0015')
                        .replace(';', '\0')),
                ANNOTATION_SAMPLES * width);
    signals.add(
        new Signal(
            format.substring(0, 3) + " Annotations",
            "",
            "-1 1 -32768 32767",
            ANNOTATION_SAMPLES,
            record));
    return this;
  }

  byte[] bytes(int records, int statedRecords) {
    StringBuilder header =
        new StringBuilder(
            "%-8s%-80s%-80s01.03.2409.30.00%-8s%-44s%-8s%-8s%-4s"
                .formatted(
                    width == 2 ? "0" : "\u00FFBIOSEMI",
                    "P01 F 02-MAY-1991 Jo_Doe",
                    "Startdate 01-MAR-2024 X X X",
                    256 * (signals.size() + 1),
                    format.length() > 3 ? format : "",
                    statedRecords,
                    2,
                    signals.size()));
    add(header, 16, Signal::label);
    add(header, 80, signal -> "");
    add(header, 8, Signal::unit);
    for (int range : new int[] {0, 1, 2, 3}) {
      add(header, 8, signal -> signal.ranges.split(" ", 0)[range]);
    }
    add(header, 80, signal -> "");
    add(header, 8, signal -> String.valueOf(signal.samples));
    add(header, 32, signal -> "");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(header.toString().getBytes(StandardCharsets.ISO_8859_1));
    for (int number = 0; number < records; number++) {
      for (Signal signal : signals) {
        out.writeBytes(signal.record.apply(number));
      }
    }
    return out.toByteArray();
  }

  private void add(StringBuilder header, int length, Function<Signal, String> field) {
    signals.stream()
        .map(field)
        .forEach(text -> header.append(text).append(" ".repeat(length - text.length())));
  }
}
