package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tauline.files.read.grid.NumberText;
import org.tauline.signal.Channel;
import org.tauline.signal.Event;
import org.tauline.text.BadInputException;

class TableFormsTest {
  private Reading reading;

  @BeforeEach
  void start(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,VO2~2,500~5,1250.5~9,2000",
        "TIME (S);V\u0307O\u2082 (L\u00B7min\u207B\u00B9)~2;0,5~5;1,2505~9;2",
        "time_s\tvo2_l_min~2\t0.5~5\t1.2505~9\t2",
        "Zeit;V'O2~s;ml/min~2;500~5;1.250,5~9;2.000",
        "t,VO2~2,500~5,\"1,250.5\"~9,\"2,000\"",
        "Temps|VO2 [mL/min]~2|500~5|1 250,5~9|2 000",
        "time vo2~ 2   500~ 5   1250.5~ 9   2000",
        "sep=;~time;vo2~2;500~5;1250.5~9;2000",
        "Test of P01~Time:,10:15~~Time,VO2~~2,500~5,1250.5~,~9,2000~~Mean,1250~Printed by the lab",
        "Time,VO2,VO2~(min),(mL/kg/min),(mL/min)~0:02,7,500~0:05,17.5,1250.5~0:09,28,2000",
        "Time,VO2...2,VO2...3~0:02,7,500~0:05,17.5,1250.5~0:09,28,2000",
        "time,speed,vo2_4,vo2_5~2,0,7,500~5,0,17.5,1250.5~9,0,28,2000",
        "time,vo2,vo2_2~2,7,500~5,17.5,1250.5~9,28,2000",
        "time,vo2_2,vo2~2,600,500~5,1200,1250.5~9,1900,2000",
        "t,rf,vo2_abs,vo2_rel~2,20,0.5,7~5,21,1.2505,17.5~9,25,2,28",
        "\"time\",\"vo2\"~\"1\",2,500~\"2\",5,1250.5~\"3\",9,2000",
        "time,vo2~2,500~time,vo2~5,1250.5~9,2000~0,0~0,0",
        "ID,P1,,t,VO2~Sex,F,,s,mL/min~Age,30,,,~Notes,,,2,500~Site,,,5,1250.5~,,,9,2000~Room,4,,,",
        "\"TIME \", \"VO2 \", \"VE/ \"~\" \", \"STPD \", \"VO2 \"~\"sec \", \"L/min \", \"BT/ST\"~\"-----\"~2, 0.5, 30~5, 1.2505, 28~9, 2, 27~~\"Events\"~4, \"Go\"",
        ",ID,P1,,t,VO2~,Sex,F,,s,mL/min~,Age,30,,,~,Notes,,,2,500~,Site,,,5,1250.5~,,,,9,2000",
        "Weight (kg),50~time,VO2/kg~2,10~5,25.01~9,40",
        "Time,VO2~2,500~5,1250.5~9,2000~~Summary,Peak~1,2000",
      })
  void sameBreathsInManyLayouts(String text) {
    ImportedFile file = reading.read(text);
    assertThat(Reading.times(file)).containsExactly(2, 5, 9);
    assertThat(Reading.values(file, "breaths.vo2")).containsExactly(500, 1250.5, 2000);
  }

  @Test
  void aThresholdThatIsMarkedInARowOfItsOwnBecomesAMarker() {
    ImportedFile file = reading.read("time,VO2 (mL/min)~0:03,800~0:06,900~AT,~0:09,950~0:12,990");
    assertThat(Reading.values(file, "breaths.vo2")).containsExactly(800, 900, 950, 990);
    assertThat(file.recording().events())
        .extracting(Event::text, Event::timeS)
        .containsExactly(tuple("AT", 9.0));
  }

  @Test
  void gasInMillilitresASecond() {
    ImportedFile file = reading.read("time,VO2 (mL/s),VCO2 (mL/s)~2,10,8~5,20,16");
    assertThat(Reading.values(file, "breaths.vo2")).containsExactly(600, 1200);
    assertThat(Reading.values(file, "breaths.vco2")).containsExactly(480, 960);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void encodings(String charset) {
    ImportedFile file =
        reading.read(
            "any.xls",
            "Größe;178 cm\r\nGewicht;74,8kg\r\nZeit;VO2;Phase\r\n2;0,5;Erwärmung\r\n4;0,6;Erwärmung\r\n\u001A"
                .getBytes(Charset.forName(charset)));
    assertThat(file.recording().events()).extracting(Event::text).containsExactly("Erwärmung");
    assertThat(file.facts().massKg()).isEqualTo(74.8);
    assertThat(file.facts().heightCm()).isEqualTo(178);
    assertThat(file.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Time|0:00:58,5 0:01:01,0 1:00:00|58.5 61 3600",
        "Time (min)|0:58 1:01 61:00|58 61 3660",
        "Time (min)|0.5 0.55 0.6|30 33 36",
        "Time|0.5 0.55 0.62|30 33 37.2",
        "t (s)|0.0000231481 0.0000578704 0.0001041667|2 5 9",
        "Time|-0:05 -0:02 0:01|-5 -2 1",
        "Time|-5 -2 0|-5 -2 0",
        "Time|4 4 7|4 4 7",
        "Time|2000 5100 9000|2 5.1 9",
        "Time|59:57 59:59 00:02|3597 3599 3602",
        "Time|23:58 24:01:00 24:04:00|1438 1441 1444",
        "Time|23:59:58 00:00:01 00:00:04|86398 86401 86404",
        "Time|11:59:58AM 12:00:01PM 12:00:04PM|43198 43201 43204",
        "Timestamp|2024-03-01T23:59:58Z 2024-03-02T00:00:01.5Z 2024-03-02T01:00:04+01:00|0 3.5 6",
        "Timestamp|01/02/2024T23:59:58 02/02/2024T00:00:01 02/02/2024T00:00:04|0 3 6",
        "ts|1700000000000 1700000002500 1700000006000|0 2.5 6",
        "time [s/256]|435200000000 435200000256 435200000512|0 1 2",
      })
  void timeForms(String heading, String cells, String expectedS) {
    String rows =
        Arrays.stream(cells.split(" ", 0))
            .map(cell -> "~" + cell + "\t900")
            .collect(Collectors.joining());
    assertThat(Reading.times(reading.read(heading + "\tVO2" + rows)))
        .containsExactly(Reading.numbers(expectedS), within(1e-6));
  }

  @Test
  void minutesThatASpreadsheetTookForHours() {
    String rows =
        IntStream.of(14, 18, 22, 25, 27, 31, 34, 36, 41, 44)
            .mapToObj(second -> "~00:" + second + ":00,900")
            .collect(Collectors.joining());
    ImportedFile file = reading.read("time,vo2" + rows);
    assertThat(Reading.times(file)).startsWith(14, 18);
    assertThat(file.warnings()).singleElement().asString().contains("m:ss");
    assertThat(
            Reading.times(
                reading.read(
                    "time,vo2" + rows, ReadOptions.DEFAULTS.withColumn("time", "time:h:mm"))))
        .startsWith(840, 1080);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "time,VO2~1,3.4~4,3.6~7,3.5|could be L/min or mL/kg/min",
        "time,VO2 (mL/min)~1,1.4~4,1.6|do not fit its unit",
        "time,VO2 (mmol/s)~1,1.4~4,1.6|cannot be converted",
        "time,VO2,VO2~1,900,1100~4,950,1200|could both be vo2",
        "time,VO2~0.5,900~1,950~1.5,990|have no unit",
        "time,VO2~1,\"1,234\"~4,\"1,500\"|decimals or thousands",
        "time,VO2~1,5,1,25~4,5,1,5|4 cells under 2 headings",
        "VO2,HR~900,80~950,85|no time column",
        "time,VO2~0:01,900~4,950|row 3",
        "time,VO2~1,900 ml~4,950 ml|holds text",
        "time,VO2|no table",
        "Dear colleague|no table",
      })
  void doubtIsNeverSettledSilently(String text, String cause) {
    assertThatThrownBy(() -> reading.read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("table.txt")
        .hasMessageContaining(cause);
  }

  @Test
  void neighboursTellLitresFromPerKilogram() {
    assertThat(Reading.values(reading.read("time,VO2,VE~1,3.4,95~4,3.6,99"), "vo2"))
        .containsExactly(3400, 3600);
    assertThat(Reading.values(reading.read("time,VO2,VE~1,3.4,7~4,3.6,8"), "vo2_kg"))
        .containsExactly(3.4, 3.6);
    assertThat(Reading.values(reading.read("time,vo2,vo2.1~1,3.4,240~4,3.6,250"), "vo2"))
        .containsExactly(240, 250);
    assertThat(Reading.values(reading.read("time,vo2,vo2.1~1,3.4,48~4,3.6,51"), "vo2"))
        .containsExactly(3400, 3600);
  }

  @Test
  void strayCellIsFlaggedWithItsRowAndTheRestIsKept() {
    ImportedFile file =
        reading.read(
            "time,VO2,HR,Lactate (mM),Note~1,900,80,1.1,~4,>950,-,1.2,go~?,960,82,1.2,~7,990,84,1.3,");
    assertThat(Reading.times(file)).containsExactly(1, 4, 7);
    assertThat(Reading.values(file, "vo2")).containsExactly(900, 990);
    assertThat(file.recording().channel("lactate")).contains(new Channel("lactate", "mM"));
    assertThat(file.recording().streams().get(0).samples().texts())
        .containsEntry("note", List.of("", "go", ""));
    assertThat(file.warnings())
        .hasSize(3)
        .anyMatch(text -> text.contains("row 3: '>950'"))
        .anyMatch(text -> text.contains("row 3: '-'"))
        .anyMatch(text -> text.contains("row 4"));
  }

  @ParameterizedTest
  @CsvSource({
    "RR, 22, bf, 22",
    "RR, 750, rr, 750",
    "RR (s), 0.75, rr, 750",
    "RR (%), 55, rr_raw, 55",
    "Speed (mph), 10, speed, 4.4704",
    "Speed (Kmh*10), 72, speed, 2",
    "Speed, 6, speed_raw, 6",
    "W (kcal), 90, w, 90",
    "VE, 30000, ve, 30",
    "HR, 0, hr_unused, 0",
    "Load1 (Watt), 90, power, 90",
    "VE(STPD), 30, ve, 30",
    "Cadence (rpm), 80, pedal_rate, 80"
  })
  void columnsByNameUnitAndSize(String heading, String cell, String channel, double value) {
    assertThat(
            Reading.values(
                reading.read("time,VO2," + heading + "~1,900," + cell + "~4,950," + cell), channel))
        .containsExactly(value, value);
  }

  @Test
  void previewShowsTheQuestionAndAMappingAnswersIt() {
    String text = "Uhr,VO2~0.5,3.4~1,3.6";
    TableView view = FileImporter.preview(reading.write(text), ReadOptions.DEFAULTS).table();
    assertThat(view.questions()).hasSize(2);
    assertThat(view.firstRows()).containsExactly(List.of("0.5", "3.4"), List.of("1", "3.6"));
    ReadOptions answers =
        ReadOptions.DEFAULTS.withColumn("#1", "time:min").withColumn("vo2", "vo2:L/min");
    ColumnMapping saved =
        ColumnMapping.parse(
            "ours", "ours.yaml", new ColumnMapping("ours", view.headings(), answers).toYaml());
    ImportedFile file = reading.read(text, ReadOptions.DEFAULTS.withSaved(List.of(saved)));
    assertThat(Reading.times(file)).containsExactly(30, 60);
    assertThat(Reading.values(file, "vo2")).containsExactly(3400, 3600);
    assertThatThrownBy(
            () ->
                ColumnMapping.parse(
                    "new", "new.yaml", saved.toYaml().replace("version: 1", "version: 2")))
        .hasMessageContaining("newer");
  }

  @Test
  void everyOfferedUnitCanBeMapped() {
    TableView.meanings()
        .forEach(
            (name, units) ->
                units.forEach(
                    unit ->
                        assertThat(
                                reading
                                    .read(
                                        "a,b~1,2~2,3",
                                        ReadOptions.DEFAULTS
                                            .withRate(1)
                                            .withColumn("b", name + ":" + unit))
                                    .table()
                                    .columns())
                            .extracting(TableView.Column::name)
                            .contains(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "#DIV/0!", "-", "about 2"})
  void badTimeInTheFirstRowIsNamed(String cell) {
    ImportedFile file = reading.read("time,VO2,Phase~" + cell + ",800,Rest~4,900,Rest~7,950,Rest");
    assertThat(Reading.values(file, "vo2")).containsExactly(900, 950);
    assertThat(file.warnings()).singleElement().asString().contains("row 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"VO2,Zaman~900,0:02~900,0:05~900,0:09", "Zaman (s),VO2~2,900~5,900~9,900"})
  void timeUnderAnUnknownHeadingIsTakenWithAWarning(String text) {
    assertThat(Reading.times(reading.read(text))).containsExactly(2, 5, 9);
    assertThat(reading.read(text).warnings())
        .singleElement()
        .asString()
        .contains("taken for the time");
  }

  @Test
  void halfWrittenLastRowIsLeftOut() {
    ImportedFile file = reading.read("time,VO2,HR~1,900,80~4,950,81~7,990,82~9,10");
    assertThat(Reading.values(file, "vo2")).containsExactly(900, 950, 990);
    assertThat(file.warnings()).singleElement().asString().contains("row 5");
  }

  @Property(seed = "4", tries = 500)
  void numbersReadBackInEitherLocale(@ForAll long bits, @ForAll @IntRange(max = 9) int decimals) {
    BigDecimal number = BigDecimal.valueOf(bits, decimals);
    assertThat(NumberText.parse(number.toPlainString(), '.'))
        .isEqualTo(Double.parseDouble(number.toPlainString()));
    assertThat(NumberText.parse(String.format(Locale.GERMANY, "%,." + decimals + "f", number), ','))
        .isEqualTo(Double.parseDouble(number.toPlainString()));
  }
}
