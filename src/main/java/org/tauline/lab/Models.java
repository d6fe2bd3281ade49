package org.tauline.lab;

import static org.tauline.text.internal.Problems.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Trial;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.internal.sources.ImportWarnings;
import org.tauline.files.internal.sources.Source;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.internal.corrections.Changes;
import org.tauline.predict.Cohort;
import org.tauline.predict.Evaluation;
import org.tauline.predict.Model;
import org.tauline.predict.ModelFile;
import org.tauline.predict.Preset;
import org.tauline.predict.Progress;
import org.tauline.predict.Recipe;
import org.tauline.predict.Trainer;
import org.tauline.predict.Visit;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Keys;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.SafeFiles;
import org.tauline.text.Spelling;
import org.tauline.text.TextFiles;
import org.tauline.text.Warnings;
import org.tauline.text.internal.ReadBack;

/** Trains, validates, keeps and applies models that predict from wearables. */
public final class Models {
  private static final String FOLDER = "models";
  private static final String EXTENSION = ".json";
  public static final String ALL_SESSIONS = "all";

  private final Lab lab;

  public Models(Lab lab) {
    this.lab = lab;
  }

  /**
   * What to learn from.
   *
   * @param references a cohort's files and folders, or sessions; "all" is every session that suits
   * @param inputs the channels to use; empty for the usual ones
   * @param participantPattern finds the participant in a file's name; empty to guess
   * @param reading what the user says about the columns of a cohort's tables
   */
  public record Data(
      List<String> references,
      List<String> inputs,
      String participantPattern,
      ReadOptions reading) {
    public Data(List<String> references, List<String> inputs, String participantPattern) {
      this(references, inputs, participantPattern, ReadOptions.DEFAULTS);
    }

    public static Data of(List<String> references) {
      return new Data(references, List.of(), "");
    }
  }

  /** A model with its file's name and text, which a session keeps beside the predictions. */
  public record Named(String name, String text, Model model) {
    Document document() {
      return Document.ofText(Document.Kind.MODEL, name + EXTENSION, text);
    }
  }

  Cohort cohort(Preset preset, Data data) {
    List<String> references = data.references();
    if (references.isEmpty()) {
      throw new BadInputException("Give a cohort's file or folder, sessions, or 'all'");
    }
    List<Path> paths = references.stream().flatMap(text -> existing(text).stream()).toList();
    if (paths.size() == references.size()) {
      ReadOptions reading = new Mappings(lab).addedTo(data.reading());
      return Cohort.read(preset, paths, data.inputs(), data.participantPattern(), reading)
          .withWarnings(new Mappings(lab).unreadable());
    }
    List<Visit> visits =
        references.equals(List.of(ALL_SESSIONS))
            ? suitable(preset, data.inputs())
            : references.stream()
                .map(this::sessionId)
                .distinct()
                .map(id -> lab.store().session(id))
                .map(Models::visit)
                .toList();
    return Cohort.of(preset, visits, data.inputs());
  }

  public Evaluation evaluate(Recipe recipe, Data data, Progress progress) {
    return trainer(recipe, data, progress).evaluate();
  }

  /** Validates, trains on everyone, and writes the model to a file such as {@link #ownFile}. */
  public Trainer.Trained train(
      Recipe recipe, Data data, Path file, boolean overwrite, Progress progress) {
    SafeFiles.refuseExisting(file, overwrite);
    Trainer.Trained trained = trainer(recipe, data, progress).train();
    progress.checkpoint();
    String json = ModelFile.write(trained.model());
    ReadBack.save(file, overwrite, json, ModelFile.MOST_BYTES, ModelFile::parse);
    return trained;
  }

  /** Where the lab keeps its model of this name. */
  public Path ownFile(String name) {
    return lab.home().resolve(FOLDER).resolve(SafeFiles.fileName(name) + EXTENSION);
  }

  /** The lab's own models, in order. */
  public List<String> names() {
    Path folder = lab.home().resolve(FOLDER);
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(EXTENSION))
          .map(Models::nameOf)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new FailureException("Cannot list " + folder + ": " + FailureException.reason(e), e);
    }
  }

  public Named find(String nameOrPath) {
    Path file =
        existing(nameOrPath).filter(Files::isRegularFile).orElseGet(() -> ownFile(nameOrPath));
    if (!Files.exists(file)) {
      List<String> names = names();
      Problem none = problem("no-such-model", "There is no model '{model}'", nameOrPath);
      throw new BadInputException(
          names.isEmpty()
              ? none.remedy(Remedy.TRAIN_MODEL)
              : problem(
                  none.code(),
                  "There is no model '{model}'; {}",
                  nameOrPath,
                  Spelling.mend(nameOrPath, names)));
    }
    String text = TextFiles.read(file, ModelFile.MOST_BYTES);
    return new Named(nameOf(file), text, ModelFile.parse(file.toString(), text));
  }

  /** Predicts for a cohort, an instrument's file or a session, and stores nothing. */
  public Forecast predict(
      Named named, String reference, ReadOptions options, OptionalDouble massKg) {
    Model model = named.model();
    Optional<Path> path = existing(reference);
    ReadOptions reading = path.isPresent() ? new Mappings(lab).addedTo(options) : options;
    if (path.isPresent() && Cohort.isAt(path.get(), reading)) {
      if (massKg.isPresent()) {
        throw new BadInputException(
            problem("mass-not-wanted", "{}: a cohort gives its own masses", reference)
                .remedy(Remedy.OMIT_MASS));
      }
      return new Forecast(
          reference,
          named,
          Cohort.read(model.preset(), List.of(path.get()), model.inputs(), "", reading)
              .withWarnings(new Mappings(lab).unreadable()),
          Optional.empty(),
          OptionalLong.empty());
    }
    Optional<Session> session =
        path.isPresent()
            ? Optional.empty()
            : Optional.of(sessionId(reference)).map(id -> lab.store().session(id));
    Analyses.Input opened =
        session.map(Analyses::input).orElseGet(() -> new Analyses(lab).input(reference, options));
    Analyses.Input input = opened.weighing(massKg.orElse(opened.trial().massKg()));
    Visit visit = session.map(stored -> visit(stored, input.trial())).orElseGet(() -> visit(input));
    return new Forecast(
        input.trial().source(),
        named,
        Cohort.of(model.preset(), List.of(visit), model.inputs()),
        Optional.of(input),
        session.stream().mapToLong(stored -> stored.info().id()).findFirst());
  }

  /** Adds the prediction to its session, with the model and the warnings, and analyses it anew. */
  public Findings store(Forecast forecast) {
    long id =
        forecast
            .sessionId()
            .orElseThrow(
                () ->
                    new BadInputException(
                        forecast.source()
                            + ": only a session can keep a prediction; import it first"));
    DataStream stream = forecast.stream();
    if (lab.store().session(id).streams().stream()
        .anyMatch(old -> old.info().name().equals(stream.name()))) {
      throw new BadInputException(
          problem("prediction-exists", "{} already keeps a prediction", forecast.source())
              .remedy(Remedy.EXPORT_PREDICTION));
    }
    List<Event> notes =
        forecast.warnings().stream()
            .map(text -> new Event(0, Event.Kind.NOTE, stream.name(), text))
            .toList();
    // It is never made again, so it keeps the doubts that stood about the files when it was made.
    Session session = lab.store().session(id);
    List<Problem> doubts = Warnings.problemsOf(ImportWarnings.standing(session));
    Source made = new Source(stream.name(), Double.NaN, doubts, List.of());
    List<Document> documents = new ArrayList<>(List.of(forecast.model().document()));
    documents.addAll(ImportWarnings.of(session).with(made).documentsFor(session));
    lab.store()
        .attach(
            id,
            List.of(stream),
            notes,
            new Changes(lab).add("prediction", "", stream.name()).with(documents));
    return new Analyses(lab).analyseAndStore(id);
  }

  /** For {@link RunRequest#deriving}: adds predicted VO2 to this participant's running test. */
  public LiveDerivation live(String nameOrPath, Participant participant) {
    return new LiveModel(find(nameOrPath), participant);
  }

  private Trainer trainer(Recipe recipe, Data data, Progress progress) {
    progress.report("Reading", 0, 1);
    Cohort cohort = cohort(recipe.preset(), data);
    progress.checkpoint();
    return new Trainer(recipe, cohort, progress);
  }

  /** Simulated sessions count only in a lab that has no suitable real one. */
  private List<Visit> suitable(Preset preset, List<String> inputs) {
    for (boolean simulated : List.of(false, true)) {
      List<Visit> visits =
          new Sessions(lab)
              .list().stream()
                  .map(SessionSummary::info)
                  .filter(
                      info ->
                          info.simulated() == simulated && info.status() != SessionStatus.RECORDING)
                  .filter(info -> Labels.exclusion(info).isEmpty())
                  .map(info -> visit(lab.store().session(info.id())))
                  .filter(visit -> Cohort.canTeach(preset, visit, inputs))
                  .toList();
      if (!visits.isEmpty()) {
        return visits;
      }
    }
    throw new BadInputException(
        "No stored session has both gas exchange and the inputs of "
            + Keys.of(preset)
            + "; name one to see what it lacks");
  }

  private long sessionId(String reference) {
    if (existing(reference).isPresent()) {
      throw new BadInputException(reference + ": give files or sessions, not both");
    }
    return new Sessions(lab)
        .lookUp(reference)
        .orElseThrow(() -> new BadInputException(reference + ": no such file, folder or session"));
  }

  /** A bundle knows its participant; an instrument's file does not. */
  private static Visit visit(Analyses.Input input) {
    Optional<Participant> known = input.session().map(SessionInfo::participant);
    return Visit.of(
        known.map(Participant::code).orElse(""),
        "",
        known.map(Participant::sex).map(Visit::sexOf).orElse(Visit.UNKNOWN_SEX),
        input.trial());
  }

  private static Visit visit(Session session) {
    return visit(session, Analyses.trial(session));
  }

  private static Visit visit(Session session, Trial trial) {
    Participant participant = session.info().participant();
    return new Visit(
        participant.code(),
        session.info().protocolName(),
        Visit.sexOf(participant.sex()),
        trial,
        session.streams());
  }

  private static Optional<Path> existing(String reference) {
    try {
      return Optional.of(Path.of(reference))
          .filter(path -> !reference.isEmpty() && Files.exists(path));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.json$", "");
  }
}
