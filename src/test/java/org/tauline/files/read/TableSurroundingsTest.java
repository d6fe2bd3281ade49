package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.tauline.files.read.MadeExports.rows;
import static org.tauline.files.read.Reading.codes;
import static org.tauline.files.read.Reading.times;
import static org.tauline.files.read.Reading.values;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tauline.signal.Event;
import org.tauline.text.BadInputException;

class TableSurroundingsTest {
  private Reading reading;

  @BeforeEach
  void start(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  private static final String BREATHS = "time,VO2,HR" + rows(12, i -> 3 * i + ",900,120");

  @Test
  void rowsOfTextAmongTheDataBecomeMarkers() {
    ImportedFile file =
        reading.read(
            "Time\tVO2\tVCO2~(min)\t(mL/min)\t(mL/min)~Rest\t \t ~0:03\t800\t700~Start Exercise\t \t "
                + "~0:06\t800\t700~0:07\tmask fixed\t~Event\tSprint\t~0:09\t800\t700~End Test\t\t");
    assertThat(times(file)).containsExactly(3, 6, 9);
    assertThat(file.recording().events())
        .extracting(Event::text, Event::timeS)
        .containsExactly(
            tuple("Rest", 3.0),
            tuple("Start Exercise", 6.0),
            tuple("mask fixed", 7.0),
            tuple("Sprint", 9.0),
            tuple("End Test", 9.0));
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.2,Start Exercise", "2:12,Start Exercise", "Start Exercise,2:12"})
  void parvoListsEventsInDecimalMinutesUnderAnyTable(String event) {
    ImportedFile file =
        reading.read(
            "TIME,VO2,TM,TM~,STPD,SPD,ELV~min,L/min,mph,%Grd"
                + rows(12, i -> i + ":00,0.8,2.0," + i / 6 * 2)
                + "~~Events~"
                + event
                + "~~Summary~Max VO2,0.8");
    assertThat(values(file, "grade")).hasSize(12).startsWith(0).endsWith(2);
    assertThat(file.recording().events())
        .extracting(Event::text, Event::timeS)
        .containsExactly(tuple("Start Exercise", 132.0));
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void eventsUnderDatedTimesAreOnTheirScale() {
    ImportedFile file =
        reading.read(
            "Timestamp,HR,Power"
                + rows(4, i -> "2024-03-01 10:0" + i + ":00,90,100")
                + "~~Events~10:01:30,Go");
    assertThat(file.recording().events()).extracting(Event::timeS).containsExactly(90.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "~,,~Heart Rate Section,,~ID,1,2~strap,90,91",
        "~Heart Rate Section,,~ID,1,2",
        "~max,20,1700000009000",
        "~~Laps~lap,from,to,mean~1,0,30,20"
      })
  void whatFollowsATableIsNotData(String below) {
    ImportedFile file =
        reading.read(
            "id,rbr,ts" + rows(4, i -> i + ",20," + (1_700_000_000_000L + 3000L * i)) + below);
    assertThat(times(file)).containsExactly(0, 3, 6, 9);
    assertThat(file.recording().events()).isEmpty();
  }

  @Test
  void aFirstColumnMayTurnToWordsWhileTheTimesRunOn() {
    ImportedFile file =
        reading.read("stage,time,HR~1,0,90~2,3,95~max,3,90~max,3,85~rest,6,80~Total,15,440");
    assertThat(values(file, "hr")).containsExactly(90, 95, 90, 85, 80);
  }

  @Test
  void anEventRowWithASecondTextDoesNotEndTheTable() {
    ImportedFile file = reading.read("time,VO2,HR,Phase~0,900,90,A~Go,,,A~3,900,90,A");
    assertThat(times(file)).containsExactly(0, 3);
    assertThat(file.recording().events())
        .extracting(Event::text, Event::timeS)
        .contains(tuple("Go", 3.0));
  }

  @Test
  void anEventAfterPaddingMarksTheLastRow() {
    ImportedFile file = reading.read(BREATHS + "~0,0,0~0,0,0~End,,");
    assertThat(file.recording().events()).extracting(Event::timeS).containsExactly(33.0);
  }

  @Test
  void aSectionWithDataOfItsOwnIsNamed() {
    for (String below :
        new String[] {"~~Means~15,900,120~30,900,120", "~~Strap~HR" + ",90".repeat(30)}) {
      ImportedFile file = reading.read(BREATHS + below);
      assertThat(times(file)).hasSize(12);
      assertThat(codes(file)).containsExactly("second-table-unread");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date:,2024-03-21~Time:,10:15~Body weight (kg),70",
        "# start_time: 2024-03-21 10:15:00~# mass_kg: 70",
        "Date,21/03/2024 10:15~weight,154.324~weight_units,lb",
        "Name,Test date,Start time,Weight [kg]~A B,21.03.2024,10:15:00,70"
      })
  void aHeadersMassAndStartAreKept(String header) {
    FileFacts facts = reading.read(header + "~" + BREATHS).facts();
    assertThat(facts.massKg()).isEqualTo(70);
    assertThat(facts.clockStart().orElseThrow()).hasToString("2024-03-21T10:15:00");
  }

  @Test
  void aTablePastTheColumnLimitIsRefused() {
    String table = "time" + ",c".repeat(1999) + "%s~0" + ",1".repeat(1999) + "%s";
    assertThat(reading.read(table.formatted("", "")).table().columns()).hasSize(2000);
    assertThatThrownBy(() -> reading.read(table.formatted(",HR", ",90")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("limit of 2000 columns");
  }

  @Test
  void aMarkerInAnotherCodePageGetsAWarning() {
    byte[] bytes =
        "time,HR,Comment\n0,80,\n3,90,\u904B\u52D5\u958B\u59CB\n"
            .getBytes(Charset.forName("windows-31j"));
    assertThat(codes(reading.read("table.csv", bytes))).containsExactly("garbled-text");
  }

  @ParameterizedTest
  @ValueSource(strings = {"36", "36,9", "36,900,", "36,900,12", "36,900,\"12"})
  void aLastLineThatBreaksOffIsLeftOut(String last) {
    ImportedFile file = reading.read(BREATHS + "~" + last);
    assertThat(times(file)).hasSize(12);
    assertThat(file.warnings()).singleElement().asString().contains("row 14", "cut short");
  }

  @Test
  void lostDecimalsShowACutButAMissingLineBreakDoesNot() {
    String table = "time;VO2" + rows(12, i -> i + ";1,250");
    assertThat(times(reading.read(table + "~12;1,2"))).hasSize(12);
    assertThat(reading.read(table + "~12;1,200").warnings()).isEmpty();
    assertThat(reading.read(BREATHS + "~36,900,99").warnings()).isEmpty();
    assertThat(values(reading.read(rows(12, i -> "812") + "~81"), "rr")).containsOnly(812);
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 40_000})
  void aTailOfZeroBytesIsLeftOut(int zeros) {
    ImportedFile whole = reading.read(BREATHS + "~" + "\0".repeat(zeros));
    assertThat(times(whole)).hasSize(12);
    assertThat(codes(whole)).containsExactly("file-ends-in-zeros");
    ImportedFile cut = reading.read(BREATHS + "~36,900,99" + "\0".repeat(zeros));
    assertThat(times(cut)).hasSize(12);
    assertThat(codes(cut)).containsExactly("file-ends-in-zeros", "file-cut-short");
  }

  @Test
  void rowsOfZerosAtTheEndAreLeftOutUnlessALoadMayBeZero() {
    String zeros = rows(5, i -> 36 + i + ",0,0");
    ImportedFile file = reading.read(BREATHS + zeros);
    assertThat(times(file)).hasSize(12);
    assertThat(codes(file)).containsExactly("padding-left-out");
    assertThat(times(reading.read(BREATHS.replace("VO2,HR", "Power,RPM") + zeros))).hasSize(17);
    assertThat(
            times(reading.read("Timestamp,HR~2024-03-21 10:00:00,60~2024-03-21 10:00:01,60~0,0")))
        .containsExactly(0, 1);
  }
}
