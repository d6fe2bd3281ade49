package org.tauline.lab;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tauline.analysis.Settings;
import org.tauline.archive.Participant;
import org.tauline.calibration.generate.internal.StageOrder;
import org.tauline.device.Rig;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.ProtocolYaml;

/**
 * All that is chosen before a test.
 *
 * @param protocolText the file as written, or in the order drawn; the session keeps it
 * @param settings for the analysis, over the protocol's
 * @param notes facts to keep, such as the operator and the room's conditions
 */
public record RunRequest(
    Protocol protocol,
    String protocolText,
    Participant participant,
    Rig rig,
    Simulation simulation,
    Settings settings,
    Map<String, String> notes,
    List<LiveDerivation> derivations) {
  public RunRequest {
    notes = Map.copyOf(notes);
    derivations = List.copyOf(derivations);
  }

  /** A protocol that leaves its order to be drawn gets this participant's. */
  public static RunRequest of(Catalog.Entry protocolFile, Participant participant, Rig rig) {
    Protocol written = ProtocolYaml.parse(protocolFile.source(), protocolFile.text());
    Optional<Protocol> drawn = StageOrder.drawnFor(written, participant.code());
    return new RunRequest(
            drawn.orElse(written),
            drawn.map(ProtocolYaml::write).orElse(protocolFile.text()),
            participant,
            rig,
            Simulation.REAL_TIME,
            Settings.DEFAULTS,
            Map.of(),
            List.of())
        .withNotes(Map.of());
  }

  public static RunRequest of(Protocol protocol, Participant participant, Rig rig) {
    return of(
        new Catalog.Entry(protocol.name(), protocol.name(), ProtocolYaml.write(protocol)),
        participant,
        rig);
  }

  public RunRequest with(Simulation newSimulation) {
    return new RunRequest(
        protocol, protocolText, participant, rig, newSimulation, settings, notes, derivations);
  }

  public RunRequest with(Settings newSettings) {
    return new RunRequest(
        protocol, protocolText, participant, rig, simulation, newSettings, notes, derivations);
  }

  /** In place of the old ones. A random order of the stages is always among them. */
  public RunRequest withNotes(Map<String, String> newNotes) {
    Map<String, String> all = new TreeMap<>(newNotes);
    StageOrder.of(protocol).ifPresent(order -> all.put(StageOrder.KEY, order));
    return new RunRequest(
        protocol, protocolText, participant, rig, simulation, settings, all, derivations);
  }

  public RunRequest deriving(List<LiveDerivation> newDerivations) {
    return new RunRequest(
        protocol, protocolText, participant, rig, simulation, settings, notes, newDerivations);
  }
}
