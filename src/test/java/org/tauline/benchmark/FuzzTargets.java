package org.tauline.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.analysis.Analysis;
import org.tauline.analysis.Settings;
import org.tauline.calibration.device.DeviceCalibrationYaml;
import org.tauline.calibration.device.Procedure;
import org.tauline.calibration.participant.Instructions;
import org.tauline.calibration.participant.ParticipantCalibrationYaml;
import org.tauline.device.Profile;
import org.tauline.device.link.Connector;
import org.tauline.device.link.Link;
import org.tauline.device.link.LinkLostException;
import org.tauline.files.bundle.Bundle;
import org.tauline.files.read.MadeExports;
import org.tauline.files.read.MadeFiles;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.Analyses;
import org.tauline.lab.Imports;
import org.tauline.lab.Lab;
import org.tauline.lab.Mappings;
import org.tauline.lab.Models;
import org.tauline.lab.Rigs;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.ProtocolYaml;
import org.tauline.protocol.Protocols;
import org.tauline.session.Outcome;
import org.tauline.signal.Control;
import org.tauline.signal.DataStream;
import org.tauline.signal.Load;
import org.tauline.simulation.Instrument;
import org.tauline.simulation.SimulatedActuator;
import org.tauline.simulation.SimulatedLink;
import org.tauline.simulation.Simulators;
import org.tauline.testing.Bench;
import org.tauline.text.BadInputException;
import org.tauline.text.TextFiles;
import org.tauline.text.Yaml;
import org.tauline.text.YamlNode;

/** Every parser of ours, each with valid inputs to damage. */
final class FuzzTargets {
  private static final Path FIXTURES = Path.of("src/test/resources/org/tauline/store");
  private static final Path FIRST_LAB = FIXTURES.resolve("version-1");
  private static final List<String> DEVICES =
      List.of(
          "lode-excalibur",
          "ergoline-er800",
          "ergoline-p10",
          "trackmaster",
          "woodway",
          "bertec",
          "modbus-treadmill",
          "cosmed-omnia",
          "zephyr-hxm",
          "zephyr-bioharness",
          "ant-heart-rate",
          "delsys-trigno",
          "lines-tcp");

  /** Damages one input and uses it. It may refuse it with a {@link BadInputException}. */
  interface Target {
    void tryOne(Mutator mutator) throws IOException;
  }

  private final Path input;
  private final Lab lab;
  private final Map<String, Target> targets = new LinkedHashMap<>();

  /** {@code recordings} are further files for the importers. */
  FuzzTargets(Path folder, List<Path> recordings) throws IOException {
    input = folder.resolve("input");
    lab = new Lab(folder.resolve("lab"));
    Rigs rigs = new Rigs(lab);
    targets.put("device frames", FuzzTargets::talkOverANoisyLine);
    add(
        "tables",
        List.of(
            MadeFiles.xlsx(),
            MadeFiles.xls(),
            MadeFiles.earlyXls(),
            MadeFiles.spreadsheetMl(),
            MadeFiles.zan(),
            breathTable()),
        this::inspect);
    add(
        "makers' tables",
        Stream.concat(MadeExports.all().stream(), Stream.of(MadeExports.e4Zip())).toList(),
        this::inspect);
    add(
        "watch files",
        List.of(
            MadeFiles.hrm(),
            MadeFiles.gpx(),
            MadeFiles.fit(),
            MadeFiles.unfinishedFit(),
            MadeFiles.wave()),
        this::inspect);
    add("C3D", List.of(MadeFiles.c3d(false), MadeFiles.c3d(true)), this::inspect);
    add("EDF", List.of(MadeFiles.edf("EDF+D"), MadeFiles.edf("BDF+D")), this::inspect);
    add("gt3x", List.of(MadeFiles.gt3x(false), MadeFiles.gt3x(true)), this::inspect);
    add("XDF", List.of(MadeFiles.xdf()), this::inspect);
    add(
        "bundles",
        read(List.of(FIXTURES.resolve("version-1-bundle.zip"))),
        file -> {
          try (Bundle bundle = Bundle.open(file)) {
            new Analyses(lab).analyse(bundle.session(), Settings.DEFAULTS);
            bundle.session().streams().forEach(stream -> stream.load().sessionTimesS());
          }
        });
    add(
        "protocols",
        both("protocols"),
        file -> {
          Protocol protocol = lab.protocol(file.toString());
          Analysis.check(protocol);
          protocol.timeline().loadAt(protocol.timeline().durationS() / 2.0);
          ProtocolYaml.write(protocol);
        });
    add(
        "profiles",
        both("device-profiles"),
        file -> {
          Profile profile = rigs.profile(file.toString());
          new Bench()
              .add(
                  profile,
                  portOffset -> {
                    throw new IOException("never opened");
                  });
        });
    add(
        "rigs",
        both("device-profiles/rigs"),
        file -> rigs.rig(file.toString()).devices().forEach(rigs::profile));
    add(
        "mappings",
        filesIn(FIRST_LAB.resolve("device-profiles/mappings")),
        file -> new Mappings(lab).find(file.toString()).toYaml());
    add(
        "calibration records",
        Stream.concat(
                filesIn(Path.of("calibration/examples")).stream(),
                filesIn(FIRST_LAB.resolve("calibration/records")).stream())
            .toList(),
        file -> {
          YamlNode root = Yaml.read(file);
          if (root.get("format").text().equals(DeviceCalibrationYaml.FORMAT)) {
            DeviceCalibrationYaml.write(DeviceCalibrationYaml.read(root));
          } else {
            ParticipantCalibrationYaml.write(ParticipantCalibrationYaml.read(root));
          }
        });
    add(
        "calibration procedures",
        filesIn(Path.of("calibration/procedures")),
        file -> {
          String text = TextFiles.read(file, Yaml.MAX_BYTES);
          try {
            Procedure.parse("input", text);
          } catch (BadInputException notADevices) {
            Instructions.parse("input", text);
          }
        });
    add(
        "models",
        filesIn(FIRST_LAB.resolve("models")),
        file -> new Models(lab).find(file.toString()));
    if (!recordings.isEmpty()) {
      add("real files", read(recordings), this::inspect);
    }
  }

  Map<String, Target> all() {
    return targets;
  }

  private void add(String name, List<byte[]> valid, Consumer<Path> use) {
    targets.put(name, mutator -> use.accept(mutator.damage(mutator.oneOf(valid), input)));
  }

  private void inspect(Path file) {
    for (DataStream stream :
        new Imports(lab).read(file, ReadOptions.DEFAULTS).recording().streams()) {
      assertThat(Arrays.stream(stream.sessionTimesS()).allMatch(Double::isFinite))
          .as("every time is finite")
          .isTrue();
    }
  }

  /**
   * A whole short test in simulated time, in which some of what one instrument sends is damaged.
   */
  private static void talkOverANoisyLine(Mutator mutator) {
    Bench bench = new Bench();
    Profile profile = Bench.profile(mutator.oneOf(DEVICES));
    Instrument instrument = Simulators.create(profile, bench.participant());
    Connector clean = SimulatedLink.to(instrument, bench.clock());
    int rarity = mutator.oneOf(List.of(2, 5, 20));
    bench.add(profile, portOffset -> new NoisyLink(clean.open(portOffset), mutator, rarity));
    if (!(instrument instanceof SimulatedActuator)) {
      bench.add("lode-corival");
    }
    Control control =
        profile.limits().ranges().containsKey(Control.SPEED) ? Control.SPEED : Control.POWER;
    double low = control == Control.SPEED ? 0.5 : 50;
    Outcome outcome =
        bench.run(Protocols.step(Load.of(control, low), Load.of(control, 2 * low), 4, 4, 1));
    assertThat(outcome.reason() + bench.logbook().snapshot().events())
        .doesNotContainIgnoringCase("unexpected")
        .doesNotContain("Exception");
    if (!outcome.completed()) {
      throw new BadInputException(outcome.reason());
    }
  }

  private record NoisyLink(Link clean, Mutator mutator, int rarity) implements Link {
    @Override
    public void write(byte[] bytes) throws LinkLostException {
      clean.write(bytes);
    }

    @Override
    public Burst read(double deadlineS) throws LinkLostException {
      Burst burst = clean.read(deadlineS);
      return burst.bytes().length > 0 && mutator.oneTimeIn(rarity)
          ? new Burst(mutator.damageBytes(burst.bytes()), burst.arrivalS())
          : burst;
    }

    @Override
    public void close() {
      clean.close();
    }
  }

  private static byte[] breathTable() {
    return MadeFiles.utf8(
        IntStream.range(0, 12)
            .mapToObj(row -> "0:%02d;%d,5;%d;rest%n".formatted(3 * row, 800 + row, 70 + row))
            .collect(
                Collectors.joining("", "Weight;70 kg\nt;VO2;HR;Marker\nmm:ss;mL/min;bpm;\n", "")));
  }

  private static List<byte[]> both(String folder) throws IOException {
    return Stream.concat(
            filesIn(Path.of(folder)).stream(), filesIn(FIRST_LAB.resolve(folder)).stream())
        .toList();
  }

  private static List<byte[]> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return read(files.filter(Files::isRegularFile).sorted().toList());
    }
  }

  private static List<byte[]> read(List<Path> files) {
    return files.stream().map(file -> TextFiles.readBytes(file, 1 << 24)).toList();
  }
}
