package org.tauline.files.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tauline.files.read.MadeExports.rows;
import static org.tauline.files.read.Reading.codes;
import static org.tauline.files.read.Reading.times;
import static org.tauline.files.read.Reading.values;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tauline.signal.Channel;

class TableQuantitiesTest {
  private Reading reading;

  @BeforeEach
  void start(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  @Test
  void gaussIsNotG() {
    String rows =
        rows(
            3,
            i ->
                "2020-01-01T10:00:0"
                    + i
                    + ".000;"
                    + (6_000_000_000L + 10L * i)
                    + "00000000;-0.9;0.3;0.4");
    String headings = "Phone timestamp;sensor timestamp [ns];X [G];Y [G];Z [G]";
    ImportedFile polar = reading.read(headings + rows);
    assertThat(polar.recording().channel("mag_x")).contains(new Channel("mag_x", "gauss"));
    assertThat(polar.recording().series("acc_x")).isEmpty();
    assertThat(times(polar)).containsExactly(0, 1, 2);
    assertThat(polar.facts().clockStart().orElseThrow()).hasToString("2020-01-01T10:00:00");
    ImportedFile other = reading.read(headings.replace("Phone ", "") + rows);
    assertThat(other.recording().series("acc_x")).isEmpty();
    assertThat(other.warnings()).hasSize(3).allMatch(text -> text.contains("gauss"));
    assertThat(values(reading.read(headings.replace("[G]", "[g]") + rows), "acc_x"))
        .containsOnly(-0.9);
  }

  @Test
  void threeAxesShareOneUnit() {
    String table = "time (s),acc_x,acc_y,acc_z~0,%1$s~1,%1$s";
    assertThat(values(reading.read(table.formatted("0.980665,0,9.7")), "acc_x")).containsOnly(0.1);
    assertThat(values(reading.read(table.formatted("0.1,0,0.99")), "acc_x")).containsOnly(0.1);
    assertThat(values(reading.read(table.formatted("3,48,2040")), "acc_x_raw")).containsOnly(3);
    ImportedFile misnamed =
        reading.read("time,Acc X (g),Acc Y (g),Acc Z (g)~0,0.2,0.1,9.8~1,0.2,0.1,9.8");
    assertThat(misnamed.recording().series("acc_x")).isEmpty();
  }

  @Test
  void polarFlowCountsStridesOnFootAndTurnsOnABicycle() {
    ImportedFile run = reading.read(MadeExports.polarFlow("TREADMILL_RUNNING"));
    assertThat(values(run, "cadence")).containsOnly(170);
    assertThat(run.recording().series("pedal_rate")).isEmpty();
    assertThat(run.facts().massKg()).isEqualTo(74.5);
    assertThat(run.facts().clockStart().orElseThrow()).hasToString("2020-03-05T18:01:02");
    assertThat(run.warnings()).isEmpty();
    assertThat(values(reading.read(MadeExports.polarFlow("INDOOR_CYCLING")), "pedal_rate"))
        .containsOnly(85);
    assertThat(values(reading.read(MadeExports.polarFlow("POOL_SWIMMING")), "cadence_raw"))
        .containsOnly(85);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Cadence,Power|85,250|pedal_rate|85|0",
        "Cadence,Power|170,250|cadence|170|0",
        "Cadence,Speed (km/h)|85,32|pedal_rate|85|0",
        "Cadence,Speed (km/h)|105,5|cadence|105|0",
        "Cadence,Speed (km/h)|85,12|cadence_raw|85|1",
        "Cadence (rpm),Speed (km/h)|85,12|pedal_rate|85|1",
        "Cadence (rpm),Ground contact time (ms)|85,240|cadence|170|0",
        "Cadence (spm),Speed (km/h),Stride length (m)|85,12,1.2|cadence|170|1",
        "Cadence,Speed (km/h),Power|112,4.8,110|pedal_rate|112|1",
        "Speed (rpm),Power|70,100|pedal_rate|70|0",
        "Cadence (strides/min),Power|85,250|cadence|170|0"
      })
  void cadenceIsHeldAgainstItsNeighbours(
      String headings, String cells, String channel, double value, int warnings) {
    ImportedFile file = reading.read("time," + headings + rows(3, i -> i + "," + cells));
    assertThat(values(file, channel)).containsOnly(value);
    assertThat(file.warnings()).hasSize(warnings);
  }

  @Test
  void noUnitIsGuessedIntoWhatNoBodyDoes() {
    ImportedFile perKg = reading.read("time,VO2,VCO2~1,2000,25~4,2100,27");
    assertThat(values(perKg, "vco2_raw")).containsExactly(25, 27);
    assertThat(reading.read("time,VO2,VCO2~1,700,8.5~4,700,9.5").recording().series("vco2"))
        .isEmpty();
    assertThatThrownBy(() -> reading.read("time,VO2,HR~1,2.2,60~4,3.4,62~7,3.6,61"))
        .hasMessageContaining("could be L/min or mL/kg/min");
    assertThatThrownBy(() -> reading.read("0.5~-0.6~0.4~-0.7~0.3"))
        .hasMessageContaining("no time column");
  }

  @Test
  void standardLitresAMinute() {
    ImportedFile file =
        reading.read("Timer (s),Minute Volume (l/min),VO2 (slpm)~0,17,0.781~3,18,0.8");
    assertThat(values(file, "vo2")).containsExactly(781, 800);
    assertThat(values(file, "ve")).containsExactly(17, 18);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void aColumnThatLooksLikeALoadIsUsedOrNamed() {
    String table = "Time (s),WorkLoad,TM ELV (%Grd),Hrate,Km/h" + rows(3, i -> i + ",50,2,100,5.4");
    ImportedFile file = reading.read(table);
    assertThat(values(file, "grade")).containsOnly(2);
    assertThat(values(file, "hr")).containsOnly(100);
    assertThat(values(file, "speed")).containsOnly(1.5);
    assertThat(file.warnings()).singleElement().asString().contains("'WorkLoad' may hold power");
    assertThat(reading.read(table, ReadOptions.DEFAULTS.withColumn("workload", "keep")).warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Polar HR (bpm),120,hr,column-guessed",
    "ergo_load_watts,120,power,column-guessed",
    "Belt speed set [km/h],12,speed,column-guessed",
    "Treadmill_incline,4,treadmill_incline,column-unused",
    "Vermoegen (W),120,vermoegen,column-unused",
    "Strap HR (bpm),-50,strap_hr,column-unused",
    "HR max (bpm),190,hr_max,",
    "Load cell (N),120,load_cell,",
    "VO2/HR,45,vo2_hr,",
    "Work,2,work,"
  })
  void likenessDecidesBetweenUseWarningAndSilence(
      String heading, int value, String channel, String code) {
    ImportedFile file = reading.read("time," + heading + rows(3, i -> i + "," + value));
    assertThat(file.recording().series(channel)).isPresent();
    assertThat(String.join("", codes(file))).isEqualTo(code == null ? "" : code);
  }

  @Test
  void aLookalikeBesideTheRealColumnIsLeftAlone() {
    ImportedFile file = reading.read("time,HR,Watch HR (bpm)" + rows(3, i -> i + ",100,120"));
    assertThat(values(file, "hr")).containsOnly(100);
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void rawCountsOfTheSizeOfGravityAreNotAcceleration() {
    ImportedFile file =
        reading.read("time (s),acc_x,acc_y,acc_z" + rows(5, i -> i + ",13.0,1" + i + ".0,-8.0"));
    assertThat(file.recording().series("acc_x")).isEmpty();
    assertThat(values(file, "acc_x_raw")).containsOnly(13);
    assertThat(file.warnings()).hasSize(3).allMatch(text -> text.contains("raw counts"));
  }

  @Test
  void aColumnThatIsMostlyEmptyIsStillUsedOrNamed() {
    ImportedFile load =
        reading.read(
            "time,VO2,Ergo power (W)"
                + rows(30, i -> 3 * i + ",1200," + (i % 10 == 0 ? "150" : ""))
                + "~");
    assertThat(load.recording().series("power")).isEmpty();
    assertThat(codes(load)).containsExactly("column-unused");
    ImportedFile pulse =
        reading.read("time,pulse_rate_bpm" + rows(30, i -> i + "," + (i < 20 ? "" : "71")) + "~");
    assertThat(values(pulse, "hr")).contains(71);
  }

  @Test
  void aLoadMayEndAtZeroBesideASignedColumn() {
    ImportedFile file =
        reading.read(
            "time,Power,Torque"
                + rows(30, i -> i + (i < 20 ? ",200," + (i % 2 * 30 - 5) : ",0,0")));
    assertThat(times(file)).hasSize(30);
    assertThat(file.warnings()).isEmpty();
  }
}
