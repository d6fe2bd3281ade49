package org.tauline.lab;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Exclusions;
import org.tauline.analysis.Findings;
import org.tauline.analysis.ResultJson;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.analysis.kinetics.BreathsMethod;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.files.internal.sources.ImportWarnings;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.internal.corrections.Changes;
import org.tauline.protocol.Protocol;
import org.tauline.signal.Recording;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/** Analyses sessions and files, and keeps a session's settings and results beside its raw data. */
public final class Analyses {
  public static final String RESULT_NAME = "results.json";
  public static final String SETTINGS_NAME = "analysis.json";
  private static final String SETTINGS_FORMAT = "tauline-analysis-settings";
  private static final int SETTINGS_VERSION = 1;

  private final Lab lab;

  public Analyses(Lab lab) {
    this.lab = lab;
  }

  /** Analyses with the session's stored settings, overridden by those given. Stores nothing. */
  public Findings analyse(Session session, Settings overrides) {
    return input(session).analyse(overrides);
  }

  /** Analyses a stored session with its own settings, and stores the result. */
  Findings analyseAndStore(long id) {
    Session session = lab.store().session(id);
    Findings findings = analyse(session, Settings.DEFAULTS);
    List<Document> documents = new ArrayList<>(List.of(resultDocument(session, findings)));
    // The new result no longer tells which model the session began with, so its settings must.
    if (!ofStoredResult(session).equals(Settings.DEFAULTS)) {
      documents.add(settingsDocument(settings(session)));
    }
    lab.store().attach(id, List.of(), List.of(), documents);
    return findings;
  }

  /** Replaces a session's settings and its result. Settings that fail leave both as they were. */
  public Findings save(long id, Settings settings) {
    Session session = lab.store().session(id);
    Findings findings =
        new Input(trial(session), settings, Optional.empty(), ImportWarnings.standing(session))
            .analyse(Settings.DEFAULTS);
    lab.store()
        .attach(
            id,
            List.of(),
            List.of(),
            new Changes(lab)
                .addEach(Changes.SETTING, settings(session).values(), settings.values())
                .with(List.of(settingsDocument(settings), resultDocument(session, findings))));
    return findings;
  }

  /** Adds these settings to those of the input's session, and stores both and the result. */
  public Findings save(Input input, Settings overrides) {
    SessionInfo info =
        input
            .session()
            .orElseThrow(
                () ->
                    refusal(
                        "not-a-session",
                        "{source} is a file, and only a session keeps results; import it first",
                        input.trial().source()));
    return save(info.id(), input.stored().with(overrides));
  }

  /**
   * A session or a file, ready to analyse.
   *
   * @param stored the settings kept with it
   * @param session empty for a file
   * @param warnings from reading or importing it; each is shown with the results that it bears on
   */
  public record Input(
      Trial trial, Settings stored, Optional<SessionInfo> session, List<String> warnings) {
    public Findings analyse(Settings overrides) {
      Settings settings = stored.with(overrides);
      return DependentWarnings.analyse(
          List.of(trial), warnings, trials -> Analysis.pool(trials, settings));
    }

    /** With another protocol if one is given, whose time zero is at {@code startS}. */
    public Input following(Optional<Protocol> protocol, double startS) {
      return with(
          trial.recording().startingAt(startS), protocol.or(trial::protocol), trial.massKg());
    }

    /** Another mass settles any doubt about the one on record. */
    public Input weighing(double massKg) {
      List<Problem> standing =
          Warnings.problemsOf(warnings).stream()
              .filter(each -> massKg == trial.massKg() || !each.is(ImportWarnings.MASS_DIFFERS))
              .toList();
      return new Input(trial, stored, session, Warnings.of(standing))
          .with(trial.recording(), trial.protocol(), massKg);
    }

    private Input with(Recording recording, Optional<Protocol> protocol, double massKg) {
      return new Input(
          new Trial(trial.source(), recording, protocol, massKg, false), stored, session, warnings);
    }
  }

  public static Input input(Session session) {
    return new Input(
        trial(session),
        settings(session),
        Optional.of(session.info()),
        ImportWarnings.standing(session));
  }

  /** A file if there is one of that name, or else a session by its number, uuid or "last". */
  public Input input(String reference, ReadOptions options) {
    Path file;
    try {
      file = Path.of(reference);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + reference + "' is neither a file nor a session", e);
    }
    boolean namesSession = reference.strip().matches("(?i)last|\\d{1,18}|[0-9a-f-]{36}");
    return Files.isRegularFile(file) || !namesSession
        ? input(file, options)
        : input(new Sessions(lab).find(reference));
  }

  /** Reads a file without opening the database. */
  Input input(Path file, ReadOptions options) {
    if (Bundles.isBundle(file)) {
      return Bundles.input(file);
    }
    ImportedFile read = new Imports(lab).read(file, options);
    Recording recording = Bodies.of(read.facts()).attachedTo(read.recording());
    return new Input(
        new Trial(file.toString(), recording, Optional.empty(), read.facts().massKg(), false),
        Settings.DEFAULTS,
        Optional.empty(),
        read.warnings());
  }

  /**
   * One result from sessions and files, each without its own excluded breaths. The first one's
   * stored settings hold for all.
   */
  public Findings pool(List<Input> inputs, Settings overrides) {
    Warnings warnings = new Warnings();
    List<Trial> trials = new ArrayList<>();
    for (Input input : inputs) {
      String source = input.trial().source();
      if (trials.stream().anyMatch(trial -> trial.source().equals(source))) {
        throw refusal(
            "pooled-twice",
            "{source} is given twice, which would make the pooled intervals too narrow",
            source);
      }
      Warnings.problemsOf(input.warnings())
          .forEach(each -> warnings.add(each.prefixed(source + ": ")));
      Recording kept = Exclusions.of(input.stored()).blank(input.trial().recording());
      trials.add(input.with(kept, input.trial().protocol(), input.trial().massKg()).trial());
    }
    List<String> codes =
        inputs.stream()
            .flatMap(input -> input.session().stream())
            .map(info -> info.participant().code())
            .distinct()
            .toList();
    if (codes.size() > 1) {
      warnings.add(
          problem(
              "different-participants",
              "These sessions are of different participants ({}); the intervals take no account of how people differ",
              String.join(", ", codes)));
    }
    Settings shared =
        inputs
            .get(0)
            .stored()
            .with(Exclusions.EXCLUDE.key(), "")
            .with(Exclusions.RESTORE.key(), "");
    return DependentWarnings.analyse(
        trials, warnings, pooled -> Analysis.pool(pooled, shared.with(overrides)));
  }

  /** How a result names what it came from. */
  public static String sourceOf(Stream<String> pooledSources) {
    return pooledSources.collect(Collectors.joining(" + "));
  }

  static String sourceOf(long sessionId) {
    return "session " + sessionId;
  }

  static Trial trial(Session session) {
    return new Trial(
        sourceOf(session.info().id()),
        Bodies.of(session.info().participant()).attachedTo(session.recording()),
        session.protocol(),
        session.info().participant().massKg(),
        false);
  }

  /**
   * The settings stored with a session; the defaults if there are none. A session keeps the model
   * of its stored result, so that no study's numbers change when a default does.
   */
  public static Settings settings(Session session) {
    return ofStoredResult(session).with(saved(session));
  }

  private static Settings ofStoredResult(Session session) {
    try {
      return session.documents(Document.Kind.RESULT).stream()
          .filter(document -> document.name().equals(RESULT_NAME))
          .findFirst()
          .map(document -> Json.parse(RESULT_NAME, document.text()).at("/results/kinetics"))
          .map(
              old ->
                  BreathsMethod.asStored(old.path("method").asText(), old.path("version").asInt()))
          .orElse(Settings.DEFAULTS);
    } catch (BadInputException e) {
      // A damaged result must not keep the raw data from being analysed again.
      return Settings.DEFAULTS;
    }
  }

  private static Settings saved(Session session) {
    return session.documents(Document.Kind.SETTINGS).stream()
        .filter(document -> document.name().equals(SETTINGS_NAME))
        .findFirst()
        .map(
            document ->
                parseSettings(
                    "The analysis settings of session " + session.info().id(), document.text()))
        .orElse(Settings.DEFAULTS);
  }

  /** The form in which a session keeps its settings. */
  public static Document settingsDocument(Settings settings) {
    ObjectNode root = Json.object().put("format", SETTINGS_FORMAT).put("version", SETTINGS_VERSION);
    settings.values().forEach(root.putObject("settings")::put);
    return Document.ofText(Document.Kind.SETTINGS, SETTINGS_NAME, Json.pretty(root));
  }

  /** The form in which a session keeps its result. */
  public static Document resultDocument(Session session, Findings findings) {
    return Document.ofText(
        Document.Kind.RESULT,
        RESULT_NAME,
        Json.pretty(ResultJson.of(sourceOf(session.info().id()), findings)));
  }

  private static Settings parseSettings(String source, String text) {
    JsonNode root = Json.parse(source, text);
    if (!root.path("format").asText().equals(SETTINGS_FORMAT)) {
      throw new BadInputException(source + " are not in the format " + SETTINGS_FORMAT);
    }
    if (root.path("version").asInt() > SETTINGS_VERSION) {
      throw new BadInputException(source + " were written by a newer Tauline; update this one");
    }
    Map<String, String> values = new TreeMap<>();
    root.path("settings")
        .properties()
        .forEach(entry -> values.put(entry.getKey(), entry.getValue().asText()));
    return new Settings(values);
  }
}
