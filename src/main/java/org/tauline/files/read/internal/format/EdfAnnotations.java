package org.tauline.files.read.internal.format;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.internal.table.TableEvents;
import org.tauline.signal.Event;
import org.tauline.text.Numbers;

/**
 * What the annotation signals of EDF+ hold.
 *
 * @param recordStartsS NaN where a record does not say when it starts
 */
record EdfAnnotations(double[] recordStartsS, List<Event> markers) {
  private static final String AFTER_TEXT = "\u0014";
  private static final String BEFORE_DURATION = "\u0015";
  private static final double MAX_ONSET_S = 1e10;

  /** Each entry is an onset, perhaps a duration, and texts. A record's first has no text. */
  static EdfAnnotations of(byte[] bytes, EdfHeader header, int records) {
    double[] startsS = new double[records];
    Arrays.fill(startsS, Double.NaN);
    List<Event> markers = new ArrayList<>();
    List<EdfHeader.Signal> signals =
        header.signals().stream().filter(EdfHeader.Signal::holdsAnnotations).toList();
    int recordBytes = header.recordBytes();
    for (int record = 0; record < records; record++) {
      boolean first = true;
      for (EdfHeader.Signal signal : signals) {
        int at = header.dataStart() + record * recordBytes + signal.offset();
        int end = at + signal.samples() * header.sampleBytes();
        while (at < end && bytes[at] != 0) {
          int from = at;
          while (at < end && bytes[at] != 0) {
            at++;
          }
          String[] entry =
              new String(bytes, from, at++ - from, StandardCharsets.UTF_8).split(AFTER_TEXT, -1);
          String[] times = entry[0].split(BEFORE_DURATION, 2);
          double onsetS = NumberText.parse(times[0], '.');
          if (entry.length > 1 && Math.abs(onsetS) < MAX_ONSET_S) {
            startsS[record] = first && entry[1].isEmpty() ? onsetS : startsS[record];
            double durationS = times.length > 1 ? NumberText.parse(times[1], '.') : 0;
            // What follows the last mark was cut off.
            Arrays.stream(entry, 1, entry.length - 1)
                .filter(text -> !text.isBlank())
                .forEach(text -> markers.add(marker(onsetS, durationS, text)));
            ReadLimits.checkMarkers(markers.size());
          }
          first = false;
        }
      }
    }
    return new EdfAnnotations(startsS, markers);
  }

  private static Event marker(double onsetS, double durationS, String text) {
    Event marker = TableEvents.marker(onsetS, text.replaceAll("\\p{Cc}", " ").strip());
    return durationS > 0
        ? new Event(
            onsetS,
            marker.kind(),
            marker.source(),
            marker.text(),
            Map.of("duration_s", Numbers.plain(durationS)))
        : marker;
  }
}
