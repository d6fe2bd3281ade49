package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tauline.files.read.Recordings.codes;

import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.signal.Channel;
import org.tauline.signal.Event;

/** TCX, GPX and Polar's HRM. */
class WatchFilesTest {
  @TempDir Path folder;

  private ImportedFile read(String text) {
    return new Reading(folder).read(text);
  }

  private static String repeat(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
  }

  private static String activity(String sport, String... points) {
    return "<Activity Sport='%s'><Lap><Track>%s</Track></Lap></Activity>"
        .formatted(sport, String.join("", points));
  }

  private static String point(String time, String fields) {
    return "<Trackpoint><Time>" + time + "</Time>" + fields + "</Trackpoint>";
  }

  private static String tcx(String activities) {
    return "<TrainingCenterDatabase><Activities>"
        + activities
        + "</Activities></TrainingCenterDatabase>";
  }

  private static void assertCadence(
      ImportedFile file, String channel, double value, String warning) {
    assertThat(file.recording().streams().get(0).info().channels())
        .extracting(Channel::name)
        .filteredOn(name -> name.matches("cadence|pedal_rate|stroke_rate"))
        .containsExactly(channel);
    assertThat(Reading.values(file, channel)).containsOnly(value);
    assertThat(String.join(" ", codes(file))).isEqualTo(warning);
  }

  @ParameterizedTest
  @CsvSource({
    "Running, 3, Cadence, 85, cadence, 170, ''",
    "Running, 3, RunCadence, 170, cadence, 170, cadence-assumed",
    "Running, 1.4, Cadence, 110, cadence, 110, cadence-assumed",
    "Running, 4, Cadence, 98, cadence, 196, ''",
    "Biking, 3, Cadence, 85, pedal_rate, 85, ''",
    "Other, 3, RunCadence, 85, cadence, 170, ''",
    "Other, 1.4, Cadence, 55, cadence, 110, cadence-assumed",
    "Other, 8, Cadence, 85, pedal_rate, 85, ''",
    "Other, 0, Cadence, 85, pedal_rate, 85, cadence-assumed"
  })
  void tcxCadence(
      String sport,
      double speed,
      String field,
      int written,
      String channel,
      double value,
      String warning) {
    String points =
        repeat(
            5,
            s ->
                point(
                    "2024-03-01T10:00:0" + s + "Z",
                    "<DistanceMeters>%s</DistanceMeters><%s>%s</%2$s>"
                        .formatted(s * speed, field, written)));
    assertCadence(read(tcx(activity(sport, points))), channel, value, warning);
  }

  /** A point a second, 0.00003 degrees or 3.3 m apart. */
  @ParameterizedTest
  @CsvSource({
    "running, cadence, 170, ''",
    "9, cadence, 170, ''",
    "mountain_biking, pedal_rate, 85, ''",
    "rowing, stroke_rate, 85, ''",
    "'', cadence, 170, cadence-assumed"
  })
  void gpxCadence(String type, String channel, double value, String warning) {
    String point =
        "<trkpt lat='50.000%02d' lon='2'><time>2024-03-01T10:00:0%dZ</time><extensions><cad>85</cad></extensions></trkpt>";
    String track =
        "<trk><type>"
            + type
            + "</type><trkseg>"
            + repeat(5, s -> point.formatted(3 * s, s))
            + "</trkseg></trk>";
    assertCadence(read("<gpx>" + track + "</gpx>"), channel, value, warning);
  }

  /** Speed is in tenths of km/h. */
  @ParameterizedTest
  @CsvSource({
    "38, 120, cadence, 170, cadence-assumed",
    "38, 300, pedal_rate, 85, ''",
    "37, 0, cadence, 170, ''",
    "12, 120, pedal_rate, 85, ''",
    "38, 0, pedal_rate, 85, cadence-assumed"
  })
  void polarCadence(int monitor, int speed, String channel, double value, String warning) {
    String head =
        "[Params]~Version=106~Monitor=" + monitor + "~SMode=11000000~Interval=5~[HRData]~";
    assertCadence(read(head + ("150\t" + speed + "\t85~").repeat(4)), channel, value, warning);
  }

  @ParameterizedTest
  @CsvSource({
    "2024-03-31T01:59:5#, 2024-03-31T03:00:0#, 10, daylight-saving",
    "2024-10-27T02:59:5#, 2024-10-27T02:00:0#, 10, daylight-saving",
    "2024-03-31T01:59:5#+01:00, 2024-03-31T03:00:0#+02:00, 10, ''",
    "2024-03-31T01:59:5#Z, 2024-03-31T03:00:0#Z, 3610, ''",
    "2024-06-12T01:59:5#, 2024-06-12T03:00:0#, 3610, ''"
  })
  void localTimesAcrossAChangeOfTheClocks(
      String before, String after, double secondLapS, String warning) {
    String laps =
        repeat(
            2,
            lap -> {
              String time = lap == 0 ? before : after;
              return "<Lap StartTime='%s'>%s</Lap>"
                  .formatted(
                      time.replace('#', '0'),
                      repeat(
                          10,
                          s -> point(time.replace("#", String.valueOf(s)), "<Watts>200</Watts>")));
            });
    ImportedFile file = read(tcx(laps));
    assertThat(Reading.times(file)).isSorted().endsWith(secondLapS + 9);
    assertThat(file.recording().events()).extracting(Event::timeS).containsExactly(0.0, secondLapS);
    assertThat(file.facts().clockStart().orElseThrow()).hasToString(before.replace('#', '0'));
    assertThat(String.join(" ", codes(file))).isEqualTo(warning);
  }

  @Test
  void activitiesOutOfOrderKeepTheirTimes() {
    String run = activity("Running", point("2024-03-01T11:00:00Z", "<Cadence>80</Cadence>"));
    String ride = activity("Biking", point("2024-03-01T10:00:00Z", "<Cadence>90</Cadence>"));
    ImportedFile file = read(tcx(run + ride));
    assertThat(Reading.times(file)).containsExactly(-3600, 0);
    assertThat(Reading.values(file, "cadence")).containsExactly(160);
    assertThat(Reading.values(file, "pedal_rate")).containsExactly(90);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void trackThatBreaksOffGivesItsWholePoints() {
    String whole =
        tcx(
            activity(
                "Biking",
                repeat(
                    5, s -> point("2024-03-01T10:00:0" + s + "Z", "<Watts>20" + s + "</Watts>"))));
    for (String end : new String[] {"", "\0".repeat(600)}) {
      ImportedFile file = read(whole.substring(0, whole.indexOf("203") + 2) + end);
      assertThat(Reading.values(file, "power")).containsExactly(200, 201, 202);
      assertThat(codes(file)).containsExactly("file-cut-short");
    }
    assertThat(read(whole + "\0".repeat(600)).warnings())
        .singleElement()
        .asString()
        .contains("600 zero bytes", "5 points");
    assertThatThrownBy(() -> read(whole.replace("203</Watts>", "203</Wa")))
        .hasMessageContaining("damaged");
  }

  @ParameterizedTest
  @CsvSource({
    "0:00:20.0, 101~102~103~104~, 0, 4, ''", "0:00:20.0, 101~102~103~99, 0, 4, ''",
    "0:00:20.0, 101~102~10, 0, 2, file-cut-short", "0:05:00.0, 101~102~103~, 0, 3, file-cut-short",
    "'', 101~102~10, 0, 2, file-cut-short", "'', 101~102~103, 0, 3, ''",
    "0:00:20.0, 101~102~10, 500, 2, file-cut-short",
        "0:00:20.0, 101~102~103~104~, 500, 4, file-cut-short"
  })
  void polarFileThatBreaksOff(String length, String data, int zeros, int samples, String warning) {
    ImportedFile file =
        read(
            "[Params]~SMode=00000000~Length="
                + length
                + "~Interval=5~[HRData]~"
                + data
                + "\0".repeat(zeros));
    assertThat(Reading.values(file, "hr")).hasSize(samples).startsWith(101, 102).doesNotContain(10);
    assertThat(String.join(" ", codes(file))).isEqualTo(warning);
  }
}
