package org.tauline.lab;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Findings;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.device.Rig;
import org.tauline.device.Sensor;
import org.tauline.device.manual.ManualDevice;
import org.tauline.lab.internal.calibration.CalibratedRig;
import org.tauline.lab.internal.hand.LiveValues;
import org.tauline.lab.internal.lsl.LslNetwork;
import org.tauline.lab.internal.lsl.Publication;
import org.tauline.lab.internal.optimise.Rehearsal;
import org.tauline.lab.internal.optimise.SearchLoop;
import org.tauline.lab.internal.optimise.SearchRig;
import org.tauline.lab.internal.run.Countdown;
import org.tauline.lab.internal.run.KeepAwake;
import org.tauline.lab.internal.run.StoredJournal;
import org.tauline.protocol.internal.search.Parameter;
import org.tauline.protocol.internal.search.TriedSetting;
import org.tauline.session.DeviceCheck;
import org.tauline.session.Engine;
import org.tauline.session.LimitCheck;
import org.tauline.session.Logbook;
import org.tauline.session.Outcome;
import org.tauline.session.RigDevice;
import org.tauline.session.State;
import org.tauline.session.StopWatcher;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.internal.Delay;
import org.tauline.simulation.Physiology;
import org.tauline.store.SessionWriter;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/**
 * One test, from the device check to the stored result. Use it in this order: {@link #check},
 * {@link #start}, {@link #awaitReport}. Closing it stops the test and waits until all is safe.
 */
public final class Run implements AutoCloseable {
  public static final String STOPPED_BY_TECHNICIAN = "Stopped by the technician";

  /** The source of events about the computer itself. */
  public static final String COMPUTER = Delay.SOURCE;

  /** The longest that the sensors record on after a test, in case nobody finishes it. */
  public static final int MAX_RECORD_AFTER_S = 3600;

  private static final Logger LOG = Logger.getLogger(Run.class.getName());

  /**
   * What is known at the end.
   *
   * @param problems what could not be stored
   */
  public record Report(long sessionId, Outcome outcome, Findings findings, List<String> problems) {
    public boolean succeeded() {
      return outcome.completed() && outcome.unconfirmed().isEmpty() && problems.isEmpty();
    }
  }

  private final Lab lab;
  private final RunRequest request;
  private final Participant onTheDay;
  private final Clock clock;
  private final Logbook logbook;
  private final SimulatedLab simulated;
  private final Rigs.Assembly assembly;
  private final CalibratedRig calibrated;
  private final CalibratedParticipant own;
  private final Engine engine;
  private final LiveAnalysis analysis;
  private final Optional<SearchLoop> search;
  private final Steering steering;
  private final LiveValues values;
  private final List<Checklist.Item> person;
  private final Warnings warnings = new Warnings();
  private final CompletableFuture<Report> report = new CompletableFuture<>();
  private final StopWatcher watcher;

  /** If not, what depends on the sensors' streams waits for the check. */
  private final boolean streamsKnown;

  private volatile List<String> warningsOfTheCheck = List.of();
  private volatile Optional<Publication> publication = Optional.empty();
  private volatile boolean checking;
  private volatile boolean checked;
  private volatile long sessionId;

  Run(
      Lab lab,
      RunRequest request,
      Rig rig,
      CalibratedRig calibrated,
      CalibratedParticipant own,
      Rigs.Traffic traffic) {
    this.calibrated = calibrated;
    this.own = own;
    this.lab = lab;
    this.request = request;
    Simulation simulation = request.simulation();
    Participant weighed = request.participant().weighingByDefault(simulation.physiology().massKg());
    onTheDay = rig.isVirtual() && simulation.replay().isEmpty() ? weighed : request.participant();
    clock = simulation.clockFor(rig);
    logbook = new Logbook(clock);
    values =
        new LiveValues(
            lab, request.protocol(), request.settings(), logbook, () -> awaitReport().sessionId());
    simulated =
        new SimulatedLab(
            lab,
            simulation.withPhysiology(simulation.physiology().withMassKg(weighed.massKg())),
            false);
    assembly =
        new Rigs(lab).assemble(rig, clock, logbook::noticesFor, simulated, traffic, calibrated);
    simulated.requireCartForReplay();
    VirtualSearch.of(request.protocol(), simulation.physiology(), simulation.seed())
        .ifPresent(truth -> truth.giveTo(simulated.participant()));
    streamsKnown = assembly.devices().stream().allMatch(RigDevice::knowsStreams);
    if (streamsKnown) {
      warnings.addAll(checkDerivations());
    }
    watcher = new StopWatcher(request.protocol(), onTheDay.limits(), onTheDay.ageYears());
    engine =
        new Engine(
            request.protocol(), assembly.devices(), onTheDay.limits(), watcher, logbook, clock);
    analysis = new LiveAnalysis(request, onTheDay.massKg(), engine, logbook, clock);
    search = SearchLoop.of(request.protocol(), assembly.devices(), engine, logbook, clock);
    steering = new Steering(engine, request.protocol().timeline(), search);
    person = Checklist.person(lab, onTheDay);
    warnings.addAll(own.warnings());
    warnings.addAll(calibrated.warnings(request.protocol().timeline()));
    if (streamsKnown) {
      warnings.addAll(watcher.warnings(assembly.devices()));
    }
    if (!rig.isVirtual()
        && rig.devices().stream().anyMatch(entry -> entry.address().isSimulated())) {
      warnings.add(
          Problem.of(
              "mixed-rig",
              "This rig mixes real and simulated devices; the session is labelled simulated"));
    }
  }

  /** Throws if the devices' streams cannot feed one of them. */
  private List<String> checkDerivations() {
    List<StreamInfo> streams =
        assembly.devices().stream().flatMap(device -> device.streams().stream()).toList();
    Warnings found = new Warnings();
    request
        .derivations()
        .forEach(
            derivation ->
                found.addAll(derivation.check(streams, request.protocol(), onTheDay.massKg())));
    return found;
  }

  public RunRequest request() {
    return request;
  }

  /** The devices' names in the rig's order, with the metronome if it was added. */
  public List<String> deviceNames() {
    return assembly.devices().stream().map(RigDevice::name).toList();
  }

  /** The checklist's items about the participant. */
  public List<Checklist.Item> participantChecklist() {
    return List.copyOf(person);
  }

  /** Its items about the protocol and the equipment. The check can add to them. */
  public List<Checklist.Item> equipmentChecklist() {
    List<Checklist.Item> items = new ArrayList<>(Checklist.equipment(lab, request));
    Warnings all = new Warnings();
    all.addAll(warnings);
    all.addAll(warningsOfTheCheck);
    if (checked) {
      all.addAll(Checklist.belts(assembly.devices(), request.protocol().timeline().controls()));
    }
    Warnings.problemsOf(all)
        .forEach(problem -> items.add(new Checklist.Item(Checklist.Level.WARNING, problem)));
    return items;
  }

  /** What on the checklist the technician should read before the start. The session keeps it. */
  public List<String> warnings() {
    return Warnings.of(
        Stream.concat(person.stream(), equipmentChecklist().stream())
            .filter(Checklist.Item::needsAttention)
            .map(Checklist.Item::problem)
            .toList());
  }

  /** Connects every device and waits for the answers; later calls give the same ones. */
  public List<DeviceCheck> check() {
    checking = true;
    List<DeviceCheck> answers = engine.check();
    if (!streamsKnown && !checked && answers.stream().allMatch(DeviceCheck::answered)) {
      search.ifPresent(loop -> SearchRig.requireBreaths(assembly.devices()));
      Warnings learnt = new Warnings();
      learnt.addAll(checkDerivations());
      learnt.addAll(watcher.warnings(assembly.devices()));
      warningsOfTheCheck = learnt;
    }
    checked = true;
    return answers;
  }

  /** The same, telling of each answer as it comes. The listener must return at once. */
  public List<DeviceCheck> check(Consumer<DeviceCheck> onAnswer) {
    engine.onAnswer(onAnswer);
    return check();
  }

  /**
   * Lets the sensors record on for this long after the test ends, however it does, or until {@link
   * Steering#finish}. A rig with no sensor ends at once.
   */
  public void recordAfter(double seconds) {
    Numbers.within("The time to record after the test", seconds, 0, MAX_RECORD_AFTER_S, "s");
    if (assembly.devices().stream().anyMatch(device -> device.device() instanceof Sensor)) {
      engine.recordAfter(seconds);
    }
  }

  /** Publishes the load, breaths, estimates and events on LSL, once the devices have answered. */
  public synchronized void publishOnLsl() {
    if (publication.isEmpty()) {
      publication = Optional.of(new Publication(this, clock, new LslNetwork(lab).reach()));
    }
  }

  public boolean isSimulated() {
    return check().stream().anyMatch(DeviceCheck::simulated);
  }

  /** Belts that may run on if the link is lost. Starting one needs an acknowledgement. */
  public List<String> beltsToAcknowledge() {
    check();
    return new LimitCheck(assembly.devices(), onTheDay.limits())
        .beltsWithoutLinkLossStop(request.protocol());
  }

  /** The devices that the protocol needs somebody to set by hand. */
  public List<String> devicesSetByHand() {
    Set<Control> used = request.protocol().timeline().controls();
    Stream<String> manual =
        assembly.devices().stream()
            .filter(device -> device.device() instanceof ManualDevice)
            .filter(device -> !Collections.disjoint(device.controls(), used))
            .map(RigDevice::name);
    // In simulated time a virtual technician confirms a search's settings.
    boolean cued =
        SearchRig.needs(request.protocol(), Parameter.SetBy.TECHNICIAN) && !clock.isVirtual();
    return Stream.concat(manual, cued ? Stream.of(TriedSetting.SOURCE) : Stream.empty()).toList();
  }

  /** Throws unless every device answered and nothing has ended the session since. */
  public void requireReady() {
    String silent =
        check().stream()
            .filter(result -> !result.answered())
            .map(result -> result.name() + ": " + result.detail())
            .collect(Collectors.joining("; "));
    if (engine.status().state() != State.READY) {
      throw new FailureException(
          "The test did not start. "
              + (silent.isEmpty() ? engine.awaitOutcome().reason() : silent));
    }
  }

  /** Creates the stored session and starts the test. */
  public synchronized void start(boolean beltsAcknowledged) {
    requireReady();
    if (sessionId != 0) {
      throw new IllegalStateException("A run starts once");
    }
    List<String> belts = beltsToAcknowledge();
    if (!belts.isEmpty() && !beltsAcknowledged) {
      throw new BadInputException(linkLossWarning(belts) + " Acknowledge that before the start.");
    }
    if (lab.store().participant(onTheDay.code()).isEmpty()) {
      lab.store().saveParticipant(request.participant());
    }
    List<String> atStart = warnings();
    SessionInfo heading =
        new RunHeading(request, onTheDay, isSimulated(), truth())
            .atStart(clock.utcAt(clock.nowS()), atStart);
    SessionWriter writer = lab.store().begin(heading, documents());
    sessionId = writer.id();
    try {
      atStart.forEach(logbook.noticesFor("check")::note);
      belts.forEach(
          belt ->
              logbook
                  .noticesFor(belt)
                  .note("The technician acknowledged that it may run on if the link is lost"));
      begin(writer);
    } catch (RuntimeException | Error e) {
      // The session exists, so it must get its ending, or closing would wait for ever.
      steering.finish("The test could not start: " + FailureException.reason(e));
      report.complete(conclude(writer));
      throw e;
    }
  }

  private void begin(SessionWriter writer) {
    Clock realTime = new SystemClock();
    if (assembly.devices().stream().anyMatch(device -> device.context().address().isSimulated())) {
      clock.start("virtual participant", () -> simulated.attend(engine, logbook, clock));
    }
    if (!clock.isVirtual() && assembly.devices().stream().anyMatch(RigDevice::isBelt)) {
      realTime.start("countdown", () -> Countdown.sound(steering, realTime));
    }
    if (!request.rig().isVirtual()) {
      KeepAwake awake =
          new KeepAwake(
              () ->
                  logbook
                      .noticesFor(COMPUTER)
                      .note("It could not be kept awake; switch off its sleep yourself"));
      var unused = report.thenRun(awake::close);
    }
    clock.start("live analysis", analysis::run);
    search.ifPresent(
        loop -> {
          Rehearsal rehearsal =
              new Rehearsal(request.protocol(), simulated.participant(), engine, clock);
          clock.start("search", () -> loop.run(rehearsal));
        });
    engine.start(new StoredJournal(writer), simulated.tailS(request.protocol().timeline()));
    realTime.start("session end", () -> report.complete(conclude(writer)));
  }

  public static String linkLossWarning(List<String> belts) {
    return "The belt of "
        + String.join(" and ", belts)
        + " may keep running if the cable or this computer fails: its own link-loss stop is off or unknown. Someone must stay at its emergency stop.";
  }

  /** The status, and the technician's controls. */
  public Steering steering() {
    return steering;
  }

  /** What is asked for by hand, and where it is typed. */
  public LiveValues handValues() {
    return values;
  }

  /** Waits until the machines are stopped and the recording has ended. */
  public Outcome awaitOutcome() {
    return engine.awaitOutcome();
  }

  /** What {@link #steering} drives. */
  public Engine engine() {
    return engine;
  }

  /** The slow streams and the events so far. */
  public Logbook logbook() {
    return logbook;
  }

  public LiveResults results() {
    return analysis.latest();
  }

  /** What the virtual participant is really like; it applies to simulated devices only. */
  public Physiology truth() {
    return simulated.participant().truth();
  }

  List<RigDevice> devices() {
    return assembly.devices();
  }

  /** What the simulated machines really deliver at a session time. */
  Load simulatedLoadAt(double sessionS) {
    return simulated.participant().loadAt(logbook.zeroS() + sessionS);
  }

  /** 0 before the start. */
  public long sessionId() {
    return sessionId;
  }

  /** Whether the report is ready. */
  public boolean isOver() {
    return report.isDone();
  }

  /** Waits for the end of a test that was started. */
  public Report awaitReport() {
    return report.join();
  }

  @Override
  public void close() {
    steering.finish("Stopped because the program was closed");
    if (checking) {
      engine.awaitOutcome();
    }
    if (sessionId != 0) {
      report.join();
    }
    publication.ifPresent(Publication::close);
  }

  /** Never throws, so that whoever waits for the report gets one. */
  private Report conclude(SessionWriter writer) {
    Outcome outcome = engine.awaitOutcome();
    values.recordingEnded();
    try {
      return store(writer, outcome);
    } catch (RuntimeException | Error e) {
      LOG.log(Level.SEVERE, "The session could not be analysed", e);
      return new Report(
          sessionId,
          outcome,
          Findings.NONE,
          List.of("The session could not be analysed: " + FailureException.reason(e)));
    }
  }

  private Report store(SessionWriter writer, Outcome outcome) {
    try {
      writer.finish(
          outcome.completed() ? SessionStatus.COMPLETED : SessionStatus.ABORTED,
          RunHeading.atEnd(outcome));
      return new Report(
          sessionId, outcome, new Analyses(lab).analyseAndStore(sessionId), List.of());
    } catch (FailureException e) {
      // The slow streams are still in memory, so the technician gets the result all the same.
      return new Report(
          sessionId,
          outcome,
          Analysis.run(analysis.trial(false), request.settings()),
          List.of(
              FailureException.reason(e)
                  + " What was written before is kept as session "
                  + sessionId
                  + "."));
    }
  }

  private List<Document> documents() {
    List<Document> documents = new ArrayList<>(assembly.documents());
    documents.add(Document.ofText(Document.Kind.PROTOCOL, "protocol.yaml", request.protocolText()));
    documents.addAll(calibrated.documents());
    documents.addAll(own.documents());
    documents.add(Analyses.settingsDocument(request.settings()));
    request.derivations().forEach(derivation -> documents.addAll(derivation.documents()));
    return documents;
  }
}
