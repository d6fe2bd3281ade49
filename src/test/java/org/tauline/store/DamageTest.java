package org.tauline.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionStatus;
import org.tauline.lab.Backups;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.recovery.Rebuilt;
import org.tauline.signal.SampleBlock;

/** Real damage to real files. `benchmarks/run damage` is the long form. */
class DamageTest {
  private static final int SAMPLES = 1000;

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("lab").resolve(Store.FILE_NAME);
  }

  private Store open() {
    return Store.open(folder.resolve("lab"));
  }

  private Rebuilt rescue() {
    try (Lab lab = new Lab(folder.resolve("lab"))) {
      return new Backups(lab).rescue().contents();
    }
  }

  /** Three blocks, too large to be merged. */
  private static SessionWriter record(Store store) {
    SessionWriter writer = store.begin(Examples.info(Examples.PARTICIPANT), List.of());
    writer.addStream(Examples.emgInfo(2));
    for (int block = 0; block < 3; block++) {
      writer.append("emg", block(block));
      writer.sync();
    }
    return writer;
  }

  private static SampleBlock block(int number) {
    return Examples.emg((long) number * SAMPLES, SAMPLES, 2);
  }

  private int placeOfBlock(int number) throws IOException {
    String stored = new String(SealedBlock.pack(block(number)), StandardCharsets.ISO_8859_1);
    return Files.readString(file(), StandardCharsets.ISO_8859_1).lastIndexOf(stored);
  }

  private void flipABitOfBlock(int number) throws IOException {
    byte[] bytes = Files.readAllBytes(file());
    bytes[placeOfBlock(number) + 5000] ^= 1;
    Files.write(file(), bytes);
  }

  @Test
  void noKindOfDamageGoesUnnoticedOrIsRescuedAsWhole() throws IOException {
    try (Store store = open()) {
      record(store).finish(SessionStatus.COMPLETED, Map.of());
      store.save(Examples.session(Participant.coded("P02")));
    }
    DamageSweep sweep = new DamageSweep(folder.resolve("lab"), folder.resolve("scratch"));
    for (DamageSweep.Damage damage : DamageSweep.Damage.values()) {
      DamageSweep.Tally tally = sweep.run(damage, 2);
      assertThat(tally.unnoticed + tally.wronglyCalledWhole).as(damage + ": " + tally).isZero();
    }
  }

  @Test
  void aBlockThatGoesBadWhileTheLabIsOpenStopsAllWritingButARunningTests() throws IOException {
    try (Store store = open()) {
      record(store).finish(SessionStatus.COMPLETED, Map.of());
    }
    try (Store store = open()) {
      flipABitOfBlock(1);
      SessionWriter running = store.begin(Examples.info(Examples.PARTICIPANT), List.of());
      assertThatThrownBy(store.session(1).streams().get(0)::load)
          .hasMessageContaining("does not match its checksum");
      running.addStream(Examples.emgInfo(1));
      running.append("emg", Examples.emg(0, 10, 1));
      running.finish(SessionStatus.COMPLETED, Map.of());
      assertThatThrownBy(() -> store.saveParticipant(Participant.coded("P09")))
          .hasMessageContaining("is damaged");
    }
    assertThatThrownBy(this::open).hasMessageContaining("is damaged");

    Rebuilt rescued = rescue();
    assertThat(rescued.whole()).containsExactly(2L);
    assertThat(rescued.warnings()).singleElement().asString().contains("1000 of the 3000 samples");
    try (Store store = open()) {
      SampleBlock kept = store.session(1).streams().get(0).load().samples();
      assertThat(kept.values())
          .isDeepEqualTo(SampleBlock.join(2, List.of(block(0), block(2))).values());
    }
  }

  @Test
  void aKilledLabThatLostItsLastSyncIsNoticed() throws IOException {
    byte[] beforeTheLastSync;
    byte[] witness;
    try (Store store = open()) {
      SessionWriter writer = record(store);
      beforeTheLastSync = Files.readAllBytes(file());
      writer.append("emg", block(3));
      writer.sync();
      witness = Files.readAllBytes(file().resolveSibling(HomeLock.FILE));
    }
    Files.write(file(), beforeTheLastSync);
    Files.write(file().resolveSibling(HomeLock.FILE), witness);
    assertThatThrownBy(this::open).hasMessageContaining("has lost its last changes");
    assertThat(rescue().warnings()).anyMatch(warning -> warning.contains("last changes"));
    try (Store store = open()) {
      Session session = store.session(1);
      assertThat(session.info().status()).isEqualTo(SessionStatus.INTERRUPTED);
      assertThat(session.streams().get(0).sampleCount()).isEqualTo(3 * SAMPLES);
    }
  }

  @Test
  void samplesWhoseDescriptionIsLostComeOutAsATable() throws IOException {
    try (Store store = open()) {
      record(store).finish(SessionStatus.COMPLETED, Map.of());
    }
    String content = Files.readString(file(), StandardCharsets.ISO_8859_1);
    String zeroed = content.replaceAll("(?s).{16}(?=\\{\"name\":\"emg\")", "\0".repeat(16));
    Files.writeString(file(), zeroed, StandardCharsets.ISO_8859_1);
    assertThat(rescue().whole()).isEmpty();
    assertThat(Files.readAllLines(file().resolveSibling("rescued-files/stream-1.csv")))
        .hasSize(1 + 3 * SAMPLES);
  }

  private byte[] firstVersion() throws IOException {
    Files.createDirectories(folder.resolve("lab"));
    try (InputStream in = getClass().getResourceAsStream("version-1.db")) {
      return in.readAllBytes();
    }
  }

  @Test
  void aLabOfTheFirstVersionIsCheckedBeforeItIsMigrated() throws IOException {
    byte[] whole = firstVersion();
    for (int lost : new int[] {1, 4096}) {
      Files.write(file(), Arrays.copyOf(whole, whole.length - lost));
      assertThatThrownBy(this::open).hasMessageContaining("is damaged");
      assertThat(file()).hasBinaryContent(Arrays.copyOf(whole, whole.length - lost));
    }
    Files.write(file(), Arrays.copyOf(whole, whole.length - 1));
    assertThat(rescue().whole()).containsExactly(1L);
    try (Store store = open()) {
      Examples.assertSameContent(store.session(1), Examples.session(Examples.PARTICIPANT));
    }
  }

  @Test
  void aLabOfTheFirstVersionThatCannotBeMigratedIsReadAsItIs() throws IOException {
    Files.write(file(), firstVersion());
    // Unlike a read-only folder, this stops the administrator too.
    Files.createDirectories(file().resolveSibling("tauline-draft.mv.db/in-the-way"));
    try (Store store = open()) {
      Examples.assertSameContent(store.session(1), Examples.session(Examples.PARTICIPANT));
      assertThat(store.studies()).isEmpty();
      store.check();
    }
    assertThat(file()).hasBinaryContent(firstVersion());
  }
}
