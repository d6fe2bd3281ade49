package org.tauline.files.internal.sources;

import static org.tauline.text.internal.Problems.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Result;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.files.align.Placement;
import org.tauline.signal.StreamSource;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/**
 * The warnings that stay with a session from the import of its files.
 *
 * @param confirmedMassKg the mass that a technician last typed for the session; NaN if none
 */
public record ImportWarnings(List<Source> sources, double confirmedMassKg) {
  public static final ImportWarnings NONE = new ImportWarnings(List.of(), Double.NaN);

  public static final String MASS_DIFFERS = "mass-differs";

  /** The fact that lists the streams in doubt. A warning without it concerns the whole session. */
  public static final String STREAMS = "streams";

  public static final String TWO_TESTS = "two-tests";

  private static final double MASS_TOLERANCE_KG = 2;

  public ImportWarnings {
    sources = List.copyOf(sources);
  }

  /**
   * With an entry for every stream's file. A detached file keeps its own, in case it comes back.
   */
  public static ImportWarnings of(Session session) {
    ImportWarnings all = stored(session);
    for (StreamSource stream : session.streams()) {
      if (all.source(Source.nameOf(stream.info())).isEmpty()) {
        all = all.with(toldBy(stream));
      }
    }
    return all;
  }

  /** The warnings that hold for a session as it is now, each naming its file. */
  public static Warnings standing(Session session) {
    return of(session).standingIn(session);
  }

  public Warnings standingIn(Session session) {
    Participant participant = session.info().participant();
    Warnings warnings = new Warnings();
    Map<String, List<String>> streamsBySource = new LinkedHashMap<>();
    for (StreamSource stream : session.streams()) {
      streamsBySource
          .computeIfAbsent(Source.nameOf(stream.info()), name -> new ArrayList<>())
          .add(stream.info().name());
    }
    for (Map.Entry<String, List<String>> present : streamsBySource.entrySet()) {
      Source source = source(present.getKey()).orElseThrow();
      List<String> streams = List.copyOf(present.getValue());
      for (List<Problem> doubts : List.of(source.reading(), source.placement())) {
        for (Problem doubt : doubts) {
          Problem named = about(source.name(), doubt);
          if (!doubt.is(TWO_TESTS)) {
            warnings.add(named.with(STREAMS, streams));
          } else if (streamsBySource.size() > 1) {
            warnings.add(named);
          }
        }
      }
      if (participant.massKg() != confirmedMassKg) {
        massDiffers(source.name(), source.massKg(), participant).ifPresent(warnings::add);
      }
    }
    return Warnings.copyOf(warnings);
  }

  /** Those that were shown with one result of a session, for whatever is computed from it. */
  public static List<Problem> bearingOn(Findings findings, Result result) {
    return Stream.of(findings.warnings(), result.warnings())
        .flatMap(some -> Warnings.problemsOf(some).stream())
        .filter(warning -> warning.facts().containsKey("file"))
        .toList();
  }

  public static Problem about(String file, Problem warning) {
    return warning.prefixed(file + ": ").with("file", file);
  }

  public static Optional<Problem> massDiffers(String file, double fileKg, Participant known) {
    String template =
        "{file} has a mass of {file_mass_kg} kg, but {recorded_mass_kg} kg is on record for {participant} and is used; check the participant";
    return Math.abs(fileKg - known.massKg()) > MASS_TOLERANCE_KG
        ? Optional.of(problem(MASS_DIFFERS, template, file, fileKg, known.massKg(), known.code()))
        : Optional.empty();
  }

  /**
   * What a de-identified copy of the session keeps. There, each stream stands for its file, and a
   * reader's warning keeps only its code.
   *
   * @param streamNames the copy's name for each stream
   */
  public static List<Document> anonymous(Session session, Map<String, String> streamNames) {
    ImportWarnings kept = of(session);
    List<Source> sources = new ArrayList<>();
    List<String> weighed = new ArrayList<>();
    for (StreamSource stream : session.streams()) {
      Source source = kept.source(Source.nameOf(stream.info())).orElseThrow();
      sources.add(
          new Source(
              streamNames.getOrDefault(stream.info().name(), ""),
              weighed.contains(source.name()) ? Double.NaN : source.massKg(),
              source.reading().stream().map(ImportWarnings::withheld).distinct().toList(),
              source.placement()));
      weighed.add(source.name());
    }
    return new ImportWarnings(sources, kept.confirmedMassKg).documentIfAny();
  }

  public Optional<Source> source(String name) {
    return sources.stream().filter(source -> source.name().equals(name)).findFirst();
  }

  /** With this in place of what was kept under its name. */
  public ImportWarnings with(Source source) {
    List<Source> all = new ArrayList<>(sources);
    all.removeIf(old -> old.name().equals(source.name()));
    all.add(source);
    return new ImportWarnings(all, confirmedMassKg);
  }

  /** A mass that a technician has typed is no longer held against the files'. */
  public ImportWarnings confirmingMass(double massKg) {
    return new ImportWarnings(sources, massKg);
  }

  /** What a stored session needs so as to keep these in place of its own. */
  public List<Document> documentsFor(Session session) {
    return session.documents(Document.Kind.IMPORT_WARNINGS).isEmpty()
        ? documentIfAny()
        : List.of(ImportWarningsJson.write(this));
  }

  /** What a new session needs so as to keep these. */
  public List<Document> documentIfAny() {
    return sources.stream().allMatch(Source::isBlank)
        ? List.of()
        : List.of(ImportWarningsJson.write(this));
  }

  private static ImportWarnings stored(Session session) {
    try {
      return session.documents(Document.Kind.IMPORT_WARNINGS).stream()
          .findFirst()
          .map(ImportWarningsJson::read)
          .orElse(NONE);
    } catch (BadInputException e) {
      // The raw data must still come out, and the streams tell most of what the document did.
      return NONE;
    }
  }

  /**
   * Sessions of earlier releases have only the words of their readers, and each offset's method.
   */
  private static Source toldBy(StreamSource stream) {
    String words = stream.info().metadata().getOrDefault(Source.WARNINGS, "");
    return new Source(
        Source.nameOf(stream.info()),
        Double.NaN,
        words.lines().map(text -> Problem.of("import-warning", text)).toList(),
        stream.alignment().method().equals(Placement.ASSUMED)
            ? Warnings.problemsOf(Placement.assumed(0).warnings())
            : List.of());
  }

  private static Problem withheld(Problem reading) {
    String sentence =
        "Its file was read with the warning '%s', whose words a de-identified copy leaves out";
    return Problem.of(reading.code(), sentence.formatted(reading.code()));
  }
}
