package org.tauline.lab;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Result;
import org.tauline.calibration.Field;
import org.tauline.calibration.Values;
import org.tauline.calibration.generate.Generated;
import org.tauline.calibration.generate.Generator;
import org.tauline.calibration.participant.Dossier;
import org.tauline.calibration.plan.Expectation;
import org.tauline.calibration.plan.Planner;
import org.tauline.calibration.plan.Preview;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.ProtocolYaml;
import org.tauline.text.BadInputException;
import org.tauline.text.Yaml;
import org.tauline.text.internal.ReadBack;

/**
 * Generates, previews and plans protocols. Forms are maps from {@link Field#key} to what was typed;
 * a blank takes the default.
 */
public final class Designs {
  private final Lab lab;
  private final ParticipantCalibrations calibrations;

  public Designs(Lab lab) {
    this.lab = lab;
    calibrations = new ParticipantCalibrations(lab);
  }

  public List<Generator> generators() {
    return Generator.all();
  }

  /** Stores nothing. */
  public Generated generate(String generator, Map<String, String> form) {
    Dossier dossier = dossier(form);
    return Generator.named(generator).generate(form, dossier).withWarnings(doubts(form, dossier));
  }

  /**
   * Any protocol's spectrum, predicted response and predicted precision, as a result's plots.
   *
   * @param form of {@link Expectation#FIELDS}; may be empty. The participant is by default the one
   *     that the protocol was generated for
   */
  public Result preview(Protocol protocol, Map<String, String> form) {
    Values values = new Values(Expectation.FIELDS, form);
    Dossier dossier = dossier(values.has(Field.PARTICIPANT) ? form : protocol.provenance());
    return Preview.of(protocol, Expectation.of(values, dossier, protocol));
  }

  /**
   * @param form of {@link Planner#FIELDS}
   */
  public Planner.Advice plan(Map<String, String> form) {
    Dossier dossier = dossier(form);
    Planner.Advice advice = Planner.plan(form, dossier);
    return new Planner.Advice(
        advice.result(),
        advice.summary(),
        advice.recommended().map(generated -> generated.withWarnings(doubts(form, dossier))));
  }

  /** Reads a protocol that is being edited, and refuses what a start would refuse in its text. */
  public Protocol read(String source, String text) {
    Protocol protocol = ProtocolYaml.parse(source, text);
    Analysis.check(protocol);
    return protocol;
  }

  /** Adds a protocol to the lab's own under this name, keeping its text's comments. */
  public Catalog.Entry save(String source, String text, String name, boolean overwrite) {
    requireName(name);
    Protocol named = read(source, text).withName(name);
    String renamed =
        text.replaceFirst(
            "(?m)^name:.*\\R", Matcher.quoteReplacement(Yaml.write(Map.of("name", name))));
    String kept =
        Stream.of(text, renamed)
            .filter(candidate -> describes(candidate, named))
            .findFirst()
            .orElseGet(() -> ProtocolYaml.write(named));
    Path file = lab.catalog().ownFile(Catalog.Shelf.PROTOCOLS, name);
    ReadBack.saveYaml(file, overwrite, kept, ProtocolYaml::parse);
    return new Catalog.Entry(Catalog.nameOf(file), file.toString(), kept);
  }

  public void write(Protocol protocol, Path file, boolean overwrite) {
    requireName(protocol.name());
    lab.refuseAsTarget(file, overwrite);
    ReadBack.saveYaml(file, overwrite, ProtocolYaml.write(protocol), ProtocolYaml::parse);
  }

  private static void requireName(String name) {
    if (name.isBlank()) {
      throw new BadInputException("A protocol needs a name");
    }
  }

  /** A name that runs over several lines cannot be replaced in place. */
  private static boolean describes(String text, Protocol protocol) {
    try {
      return ProtocolYaml.parse(protocol.name(), text).equals(protocol);
    } catch (BadInputException broken) {
      return false;
    }
  }

  private List<String> doubts(Map<String, String> form, Dossier dossier) {
    return calibrations.doubts(form.getOrDefault(Field.PARTICIPANT.key(), ""), dossier);
  }

  private Dossier dossier(Map<String, String> form) {
    return calibrations.dossier(form.getOrDefault(Field.PARTICIPANT.key(), ""));
  }
}
