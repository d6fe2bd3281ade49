package org.tauline.files.read.internal.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.archive.Participant;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.grid.Row;

/** The "Weight (kg): 71" facts that stand above or beside a table. */
public final class Labels {
  private static final int MAX_ROWS = 300;
  private static final int MAX_COLUMNS = 40;
  private static final Set<String> MASS =
      Heading.words(
          "weight mass bodymass bodyweight gewicht korpergewicht poids peso vikt vekt vægt paino masse masa massa subjectweight patientweight participantweight subjectmass");
  private static final Map<String, Double> KG_PER =
      Map.of("", 1.0, "kg", 1.0, "lb", 0.45359237, "lbs", 0.45359237);
  private static final Map<String, Double> KG_PER_POUND =
      Map.of("", 0.45359237, "kg", 1.0, "lb", 0.45359237, "lbs", 0.45359237);
  private static final Map<String, Double> CM_PER =
      Map.of("", 1.0, "cm", 1.0, "m", 100.0, "in", 2.54);
  private static final Map<String, Double> YEARS_PER =
      Map.of("", 1.0, "y", 1.0, "yrs", 1.0, "years", 1.0, "jahre", 1.0, "ans", 1.0);
  private static final Pattern WITH_MASS_UNIT = Pattern.compile("(.+?)(?:in)?(kg|lbs?)");
  public static final Set<String> PARTICIPANT = Heading.words("id participant subject");
  public static final Set<String> CONDITION = Heading.words("condition trial");
  private static final Set<String> HEIGHT =
      Heading.words(
          "height stature grosse groesse korpergrosse taille altura altezza estatura lengte langd høyde højde");
  private static final Set<String> AGE = Heading.words("age alter edad eta leeftijd alder");
  private static final Set<String> SEX =
      Heading.words("sex gender geschlecht sexe sexo sesso geslacht kon kjønn");
  private static final Set<String> MALE =
      Heading.words("m male man mannlich homme masculin masculino maschio hombre mann");
  private static final Set<String> FEMALE =
      Heading.words(
          "f w female woman weiblich femme feminin femenino feminino femmina mujer vrouw kvinna kvinne");
  private static final Set<String> START =
      Heading.words(
          "starttime testtime startzeit testzeit heuredutest oradeltest horadeltest startofmeasurement beginrest start started startedat startdatetime datetime dateandtime recordingstart sessionstart starttimeutc appstarttime");
  private static final Set<String> DATE =
      Heading.words("date startdate testdate testdatum datum datedutest datadeltest fechadeltest");
  private static final Set<String> TIME = Heading.words("time uhrzeit zeit heure hora tijd");
  private static final Set<String> SPORT =
      Heading.words("sport sportart activity activitytype exercisedevice ergometer modality");
  private static final Set<String> MASS_UNIT = Heading.words("weightunit weightunits");
  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,3}(?:[.,]\\d+)?) ?(\\p{L}*)\\.?");
  private static final Pattern IN_ONE_CELL =
      Pattern.compile("[#%/\\s]*(\\p{L}[\\p{L} ()\\[\\]_]{1,30}?)(?: ?[:=] ?| (?=\\d))(.{1,40})");

  /** A label and the filled cells after it. */
  private record Entry(Heading label, List<String> values) {}

  private final List<Entry> entries = new ArrayList<>();

  /** From the rows above the table and the columns left of it. */
  static Labels around(Grid grid, TableFinder.Found table) {
    Labels labels = new Labels();
    for (int i = 0; i < Math.min(grid.rows().size(), MAX_ROWS); i++) {
      boolean above = i < (table.headingRow() < 0 ? table.firstRow() : table.headingRow());
      Row row = grid.rows().get(i);
      if (i + 1 < table.headingRow() && headsValues(row, grid.rows().get(i + 1))) {
        labels.entries.addAll(ofRow(Heading.of(row), grid.rows().get(++i)).entries);
        continue;
      }
      int width = Math.min(row.size(), above ? MAX_COLUMNS : table.firstColumn());
      for (int column = 0; column < width; column++) {
        if (!row.text(column).isEmpty()) {
          // Beside a table, labels stand in several columns, so only the next cell is the value.
          IntStream after = IntStream.range(column + 1, Math.min(width, column + (above ? 6 : 2)));
          List<String> values = after.mapToObj(row::shown).filter(cell -> !cell.isEmpty()).toList();
          labels.add(row.text(column), values);
        }
      }
    }
    return labels;
  }

  /** Whether the labels stand in one row, and their values in the row below. */
  private static boolean headsValues(Row row, Row below) {
    return row.size() <= MAX_COLUMNS
        && TableFinder.countValues(row, 0, row.size()) == 0
        && TableFinder.countValues(below, 0, row.size()) > 0
        && countKnown(row) >= 2
        && countKnown(below) == 0;
  }

  private static long countKnown(Row row) {
    return Heading.of(row).stream()
        .filter(
            label ->
                isPersonal(label)
                    || StatedRate.isLabel(label)
                    || Stream.of(START, DATE, SPORT).anyMatch(keys -> keys.contains(label.key())))
        .count();
  }

  /** From one row of a table that has a column for each fact. */
  public static Labels ofRow(List<Heading> headings, Row row) {
    Labels labels = new Labels();
    IntStream.range(0, headings.size())
        .forEach(i -> labels.addColumn(headings.get(i), row.shown(i)));
    return labels;
  }

  public static boolean isMass(Heading heading) {
    return MASS.contains(withMassUnit(heading).key());
  }

  /** Whether a column describes the person, and not what was recorded. */
  public static boolean isPersonal(Heading heading) {
    return isMass(heading)
        || Stream.of(HEIGHT, AGE, SEX).anyMatch(keys -> keys.contains(heading.key()));
  }

  /** Whether a column says whose recording a row is of, or in which condition. */
  public static boolean namesRecording(Heading heading) {
    return PARTICIPANT.contains(heading.key()) || CONDITION.contains(heading.key());
  }

  /** Reads "weight_lb" as "weight (lb)". */
  private static Heading withMassUnit(Heading heading) {
    Matcher parts = WITH_MASS_UNIT.matcher(heading.key());
    return heading.unit().isEmpty() && parts.matches() && MASS.contains(parts.group(1))
        ? new Heading(parts.group(1), parts.group(2))
        : heading;
  }

  public void add(String label, List<String> values) {
    Matcher both = IN_ONE_CELL.matcher(label);
    entries.add(
        both.matches() && !both.group(2).isBlank()
            ? new Entry(withMassUnit(Heading.of(both.group(1))), List.of(both.group(2).strip()))
            : new Entry(withMassUnit(Heading.of(label)), values));
  }

  /** Takes a column that holds one value throughout as a label. */
  void addColumn(Heading heading, String value) {
    entries.add(new Entry(withMassUnit(heading), List.of(value)));
  }

  /** The first value beside one of the labels. */
  Optional<String> text(Set<String> keys) {
    return with(keys).map(entry -> entry.values().get(0)).findFirst();
  }

  /** NaN if there is none, or if it is in an unknown unit or out of range. */
  public double massKg() {
    boolean inPounds = text(MASS_UNIT).orElse("").matches("(?i)lbs?|imperial|us");
    return amount(MASS, "kg", inPounds ? KG_PER_POUND : KG_PER, 5, 400);
  }

  Sport sport() {
    return with(SPORT)
        .map(entry -> Sport.named(entry.values().get(0)))
        .filter(sport -> sport != Sport.UNKNOWN)
        .findFirst()
        .orElse(Sport.UNKNOWN);
  }

  /** The samples a second that the labels state; 0 if none. */
  double rateHz() {
    return entries.stream()
        .filter(entry -> !entry.values().isEmpty())
        .mapToDouble(entry -> StatedRate.inHz(entry.label(), entry.values()))
        .filter(StatedRate::isPossible)
        .findFirst()
        .orElse(0);
  }

  /** As it is written, for a caller that knows more codes. */
  public String sexText() {
    return Heading.keyOf(text(SEX).orElse(""));
  }

  public Participant.Sex sex() {
    if (MALE.contains(sexText())) {
      return Participant.Sex.MALE;
    }
    return FEMALE.contains(sexText()) ? Participant.Sex.FEMALE : Participant.Sex.UNSPECIFIED;
  }

  public FileFacts facts() {
    double heightCm = amount(HEIGHT, "cm", CM_PER, 100, 260);
    double ageYears = amount(AGE, "", YEARS_PER, 1, 120);
    return new FileFacts(
        hundredths(massKg()), hundredths(heightCm), hundredths(ageYears), sex(), clockStart());
  }

  private static double hundredths(double value) {
    return Math.rint(value * 100) / 100;
  }

  private Stream<Entry> with(Set<String> keys) {
    return entries.stream()
        .filter(entry -> !entry.values().isEmpty() && keys.contains(entry.label().key()));
  }

  /** Where a file gives two units, as in "156, lb, 71, kg", the metric one is the exact one. */
  private double amount(
      Set<String> keys, String metric, Map<String, Double> factors, double min, double max) {
    for (Entry entry : with(keys).toList()) {
      List<String> cells = entry.values();
      int at = Math.max(0, cells.indexOf(metric) - 1);
      Matcher amount = AMOUNT.matcher(cells.get(at));
      if (amount.matches()) {
        String next = at + 1 < cells.size() ? Heading.keyOf(cells.get(at + 1)) : "";
        String unit = Heading.keyOf(amount.group(2) + entry.label().unit());
        double factor =
            factors.getOrDefault(
                unit.isEmpty() && factors.containsKey(next) ? next : unit, Double.NaN);
        double value = NumberText.parse(amount.group(1).replace(',', '.')) * factor;
        if (value >= min && value <= max) {
          return value;
        }
      }
    }
    return Double.NaN;
  }

  private Optional<ClockStart> clockStart() {
    Optional<LocalDate> date = text(DATE).flatMap(TimeText::certainDate);
    // A bare "Time" may be a duration, unless it comes right after the date.
    Stream<Entry> afterDate =
        IntStream.range(1, entries.size())
            .filter(i -> TIME.contains(entries.get(i).label().key()) && followsDate(i))
            .mapToObj(entries::get)
            .filter(entry -> !entry.values().isEmpty());
    return Stream.of(with(START), with(DATE), afterDate)
        .flatMap(found -> found)
        .flatMap(entry -> moment(entry, date).stream())
        .findFirst();
  }

  /** The date's own value may lie between the two labels. */
  private boolean followsDate(int index) {
    return entries.subList(Math.max(0, index - 2), index).stream()
        .anyMatch(entry -> DATE.contains(entry.label().key()));
  }

  private static Optional<ClockStart> moment(Entry entry, Optional<LocalDate> date) {
    List<String> cells = entry.values();
    String text = cells.get(0);
    String withNext = cells.size() > 1 ? text + " " + cells.get(1) : text;
    // A spreadsheet gives a date without a time the time 0:00:00.
    Optional<ClockStart> stamp =
        TimeText.certainStamp(text)
            .or(() -> TimeText.certainStamp(withNext))
            .filter(moment -> moment.secondOfDay() > 0)
            .map(
                moment ->
                    new ClockStart(
                        moment.date().or(() -> date), moment.secondOfDay(), moment.zone()))
            .or(() -> TimeText.unixTime(NumberText.parse(text)));
    // OMNIA turns 14:23 into 0:14:23 in some languages, and nobody tests just after midnight.
    double secondOfDay = TimeText.timeOfDay(text);
    return stamp.isEmpty() && secondOfDay >= 3600
        ? Optional.of(ClockStart.local(date, secondOfDay))
        : stamp;
  }
}
