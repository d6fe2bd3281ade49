package org.tauline.lab;

import static org.tauline.text.internal.Problems.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Exclusions;
import org.tauline.analysis.Setting;
import org.tauline.analysis.Settings;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionStatus;
import org.tauline.lab.internal.corrections.Changes;
import org.tauline.protocol.Protocol;
import org.tauline.signal.Alignment;
import org.tauline.signal.Event;
import org.tauline.signal.Origin;
import org.tauline.signal.StreamSource;
import org.tauline.text.BadInputException;
import org.tauline.text.Numbers;
import org.tauline.text.Warnings;

/** Gives an imported session another protocol or start. Raw times never change. */
public final class Amendments {

  /** The settings, besides exclusions, whose values are moments of the session. */
  private static final Set<String> SESSION_TIMES =
      Set.of(
          "cost_end_s",
          "cost_onset_s",
          "cost_rest_s",
          "get_time_s",
          "lap_times_s",
          "ramp_end_s",
          "ramp_start_s");

  private final Lab lab;

  public Amendments(Lab lab) {
    this.lab = lab;
  }

  /** A session that Tauline ran keeps the protocol that it ran. */
  public static boolean allows(Session session) {
    return session.info().status() == SessionStatus.IMPORTED;
  }

  /** The time of protocol time zero in the file that sets the session's clock. */
  public static double startS(Session session) {
    return session.streams().isEmpty() ? 0 : 0 - session.streams().get(0).alignment().offsetS();
  }

  /**
   * Stores both or neither, and analyses the session again. All streams, markers and excluded
   * breaths move together. Returns any warnings.
   */
  public List<String> amend(long id, Optional<Protocol> protocol, double startS) {
    Session session = lab.store().session(id);
    if (!allows(session)) {
      throw new BadInputException(
          "Session " + id + " was run, not imported, so it keeps its protocol and start");
    }
    Imports.checkStart(startS);
    protocol.ifPresent(Analysis::check);
    double shiftS = startS(session) - startS;
    List<Document> added =
        new ArrayList<>(protocol.map(Imports::protocolDocument).stream().toList());
    Settings stored = Analyses.settings(session);
    Settings moved = shifted(stored, shiftS);
    // Some settings are known only from the old result, which is about to go.
    if (!moved.equals(Settings.DEFAULTS)) {
      added.add(Analyses.settingsDocument(moved));
    }
    Map<String, Alignment> byStream = new HashMap<>();
    for (StreamSource stream : lab.store().wholeSession(id).streams()) {
      byStream.put(stream.info().name(), stream.alignment().shifted(shiftS));
    }
    SessionInfo info = heading(session.info(), protocol, shiftS);
    List<Document> dropped = session.documents().stream().filter(Amendments::isOutdated).toList();
    Changes changes =
        new Changes(lab)
            .add("protocol", session.info().protocolName(), info.protocolName())
            .add("start", Numbers.plain(startS(session)) + " s", Numbers.plain(startS) + " s");
    if (changes.isEmpty() && !protocol.equals(session.protocol())) {
      changes.add("protocol", info.protocolName(), "another version of " + info.protocolName());
    }
    UnaryOperator<Event> move = event -> event.at(event.timeS() + shiftS);
    lab.store().revise(info, byStream, move, dropped, changes.with(added));
    Warnings warnings = new Warnings();
    if (session.streams().stream().anyMatch(stream -> stream.info().origin() == Origin.PREDICTED)) {
      warnings.add(
          problem(
              "prediction-outdated",
              "The session's stored prediction was not made again; if its model uses the load, it still follows the old protocol and start"));
    }
    return new Imports(lab).analysed(id, List.of(), warnings).warnings();
  }

  /** The old result goes too, in case the session can no longer be analysed. */
  private static boolean isOutdated(Document document) {
    return document.kind() == Document.Kind.PROTOCOL
        || (document.kind() == Document.Kind.RESULT
            && document.name().equals(Analyses.RESULT_NAME));
  }

  private static SessionInfo heading(SessionInfo old, Optional<Protocol> protocol, double shiftS) {
    boolean dated =
        !old.isDeidentified() && Imports.FILE_CLOCK.equals(old.metadata().get(Imports.START_FROM));
    return new SessionInfo(
        old.id(),
        old.uuid(),
        old.participant(),
        dated ? old.startedAt().minusMillis(Math.round(1000 * shiftS)) : old.startedAt(),
        old.status(),
        protocol.map(Protocol::name).orElse(""),
        old.simulated(),
        old.metadata());
  }

  /** Times that were typed or dragged stay on the same breaths. */
  private static Settings shifted(Settings settings, double shiftS) {
    Settings moved = Exclusions.shifted(settings, shiftS);
    for (Setting setting : Analysis.settings()) {
      if (shiftS != 0 && SESSION_TIMES.contains(setting.key())) {
        moved =
            moved.withOrDefault(
                setting.key(),
                Arrays.stream(settings.numbers(setting))
                    .mapToObj(timeS -> Numbers.plain(timeS + shiftS))
                    .collect(Collectors.joining(",")));
      }
    }
    return moved;
  }
}
