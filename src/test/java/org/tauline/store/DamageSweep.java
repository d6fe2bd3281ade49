package org.tauline.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.tauline.archive.Session;
import org.tauline.archive.SessionInfo;
import org.tauline.lab.Backups;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.recovery.Rebuilt;
import org.tauline.testing.Terminal;
import org.tauline.text.FailureException;
import org.tauline.text.SafeFiles;
import org.tauline.text.Warnings;

/**
 * Damages copies of a lab at random, and holds what Tauline then does against the undamaged lab.
 * The property "lab" names a lab to use in place of a simulated one, and "trials" their number.
 */
public final class DamageSweep {
  private static final int PAGE = 4096;

  enum Damage {
    LAST_BYTES((bytes, random) -> Arrays.copyOf(bytes, bytes.length - 1 - random.nextInt(200))),
    LAST_PAGES(
        (bytes, random) -> Arrays.copyOf(bytes, bytes.length - PAGE * (1 + random.nextInt(4)))),
    ANY_TAIL((bytes, random) -> Arrays.copyOf(bytes, random.nextInt(bytes.length))),
    ZEROED_PAGE(
        (bytes, random) -> {
          int from = PAGE * random.nextInt(bytes.length / PAGE);
          Arrays.fill(bytes, from, from + PAGE, (byte) 0);
          return bytes;
        }),
    FLIPPED_BIT((bytes, random) -> flip(bytes, random.nextInt(bytes.length), random)),
    /** The headings, indexes and H2's own lists are there. */
    FLIPPED_BIT_NEAR_END(
        (bytes, random) ->
            flip(
                bytes,
                bytes.length - 1 - random.nextInt(Math.min(bytes.length, 6 * PAGE)),
                random));

    @SuppressWarnings("ImmutableEnumChecker")
    private final BiFunction<byte[], Random, byte[]> effect;

    Damage(BiFunction<byte[], Random, byte[]> effect) {
      this.effect = effect;
    }

    private static byte[] flip(byte[] bytes, int at, Random random) {
      bytes[at] ^= (byte) (1 << random.nextInt(8));
      return bytes;
    }
  }

  /** The outcomes of one kind of damage. */
  static final class Tally {
    int harmless;
    int refused;
    int unnoticed;
    int sessionsWhole;
    int sessionsIncomplete;
    int sessionsLost;
    int wronglyCalledWhole;

    @Override
    public String toString() {
      return "harmless %s, refused %s, UNNOTICED %s; rescued sessions: whole %s, incomplete %s, lost %s, WRONGLY WHOLE %s"
          .formatted(
              harmless,
              refused,
              unnoticed,
              sessionsWhole,
              sessionsIncomplete,
              sessionsLost,
              wronglyCalledWhole);
    }
  }

  private final Path original;
  private final Path scratch;
  private final Map<Long, List<Object>> truth;

  DamageSweep(Path original, Path scratch) throws IOException {
    this.original = original;
    this.scratch = scratch;
    truth = contents(copy(Files.readAllBytes(original.resolve(Store.FILE_NAME))));
  }

  public static void main(String[] args) throws IOException {
    Path work = Path.of("target/benchmarks/work");
    String given = System.getProperty("lab");
    DamageSweep sweep =
        new DamageSweep(
            given == null ? simulatedLab(work.resolve("lab")) : Path.of(given),
            work.resolve("scratch"));
    int failures = 0;
    for (Damage damage : Damage.values()) {
      Tally tally =
          sweep.run(damage, Integer.getInteger("trials", Boolean.getBoolean("short") ? 5 : 100));
      System.out.println(damage + ": " + tally);
      failures += tally.unnoticed + tally.wronglyCalledWhole;
    }
    System.exit(failures == 0 ? 0 : 1);
  }

  private static Path simulatedLab(Path home) {
    Terminal terminal = new Terminal(home);
    for (String code : List.of("P01", "P02", "P03")) {
      terminal.succeed(
          "run", "prbs", "--participant", code, "--rig", "simulated", "--speed", 10_000, "--yes");
    }
    terminal.succeed("session", "edit", 1, "--study", "Sweep");
    return home;
  }

  Tally run(Damage damage, int trials) throws IOException {
    Tally tally = new Tally();
    Random random = new Random(damage.name().hashCode());
    for (int trial = 0; trial < trials; trial++) {
      byte[] damaged =
          damage.effect.apply(Files.readAllBytes(original.resolve(Store.FILE_NAME)), random);
      Path home = copy(damaged);
      try {
        Store.open(home).close();
      } catch (FailureException e) {
        if (!e.problem().is(Store.DAMAGED) && !e.problem().sentence().contains("newer Tauline")) {
          throw e;
        }
        assertThatThrownBy(() -> Store.open(home)).as("opened again").hasMessage(e.getMessage());
        tally.refused++;
        rescue(home, tally);
        if (!Arrays.equals(damaged, Files.readAllBytes(home.resolve(Store.FILE_NAME)))) {
          throw new AssertionError("A damaged file was changed");
        }
        continue;
      }
      if (contents(home).equals(truth)) {
        tally.harmless++;
      } else {
        tally.unnoticed++;
      }
    }
    return tally;
  }

  private void rescue(Path home, Tally tally) {
    Path rescued = scratch.resolve("rescued");
    try (Lab lab = new Lab(home)) {
      Rebuilt rebuilt = new Backups(lab).rescueInto(rescued);
      Map<Long, List<Object>> found = contents(rescued);
      tally.sessionsWhole += rebuilt.whole().size();
      tally.sessionsIncomplete += rebuilt.incomplete().size();
      tally.sessionsLost += truth.size() - found.size();
      boolean warnedOfAnOlderState =
          Warnings.problemsOf(rebuilt.warnings()).stream()
              .anyMatch(warning -> warning.is("last-changes-lost"));
      if (!warnedOfAnOlderState) {
        tally.wronglyCalledWhole +=
            (int)
                rebuilt.whole().stream().filter(id -> !found.get(id).equals(truth.get(id))).count();
      }
    }
  }

  private Path copy(byte[] database) throws IOException {
    SafeFiles.deleteTree(scratch);
    Path home = Files.createDirectories(scratch.resolve("damaged"));
    Files.write(home.resolve(Store.FILE_NAME), database);
    Files.copy(original.resolve(HomeLock.FILE), home.resolve(HomeLock.FILE));
    return home;
  }

  /** Everything of each session by its number, and the participants and studies under 0. */
  private static Map<Long, List<Object>> contents(Path home) {
    Map<Long, List<Object>> contents = new TreeMap<>();
    try (Store store = Store.open(home)) {
      contents.put(0L, List.of(store.participants(), store.studies()));
      for (SessionInfo info : store.allHeadings()) {
        Session session = store.wholeSession(info.id());
        List<Object> parts = new ArrayList<>(List.of(info, session.events()));
        session.documents().stream()
            .map(document -> document.name() + document.sha256())
            .sorted()
            .forEach(parts::add);
        session
            .streams()
            .forEach(
                stream ->
                    parts.addAll(
                        List.of(
                            stream.info(),
                            stream.alignment(),
                            Arrays.hashCode(Examples.bits(stream.load().samples())))));
        contents.put(info.id(), parts);
      }
    }
    return contents;
  }
}
