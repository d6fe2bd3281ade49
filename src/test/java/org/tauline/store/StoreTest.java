package org.tauline.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.Document;
import org.tauline.archive.Participant;
import org.tauline.archive.Session;
import org.tauline.archive.SessionStatus;
import org.tauline.archive.StreamSummary;
import org.tauline.archive.internal.history.Change;
import org.tauline.archive.internal.history.History;
import org.tauline.signal.Alignment;
import org.tauline.signal.Channel;
import org.tauline.signal.Event;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.StreamSource;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;

class StoreTest {
  @TempDir Path home;

  private final Session example = Examples.session(Examples.PARTICIPANT);

  @Test
  void aSavedSessionComesBackBitForBit() {
    try (Store store = Store.open(home)) {
      assertThat(store.save(example)).isEqualTo(1);
    }
    try (Store store = Store.open(home)) {
      Examples.assertSameContent(store.session(1), example);
      assertThat(store.participants()).containsExactly(Examples.PARTICIPANT);
      StreamSummary breaths = store.sessions().get(0).streams().get(0);
      assertThat(breaths.samples()).isEqualTo(4);
      assertThat(breaths.firstS()).isEqualTo(0.25);
      assertThat(breaths.lastS()).isEqualTo(7);
      assertThat(breaths.means()).containsExactly(812.3 / 3, 82.0);
    }
  }

  @Test
  void anUnfinishedRecordingKeepsWhatWasSynced() {
    try (Store store = Store.open(home)) {
      SessionWriter writer = store.begin(example.info(), List.of());
      writer.addStream(StreamInfo.of("hr", 1, Channel.HR));
      for (int second = 0; second < 40; second++) {
        writer.append("hr", SampleBlock.single(second, 60 + second));
        writer.append(new Event(second, Event.Kind.CLICK, "engine", ""));
        writer.sync();
      }
      writer.append("hr", SampleBlock.single(40, 100));
      assertThat(store.session(writer.id()).info().status()).isEqualTo(SessionStatus.RECORDING);
    }
    try (Store store = Store.open(home)) {
      Session session = store.session(1);
      assertThat(session.info().status()).isEqualTo(SessionStatus.INTERRUPTED);
      assertThat(session.events()).hasSize(40);
      assertThat(session.streams().get(0).load().samples().values()[0])
          .isEqualTo(IntStream.range(60, 100).asDoubleStream().toArray());
    }
  }

  @Test
  void fastSamplesTakeLessThanTwiceTheirFloat32Size() throws IOException {
    List<SampleBlock> blocks =
        IntStream.range(0, 50).mapToObj(i -> Examples.emg(i * 400L, 400, 16)).toList();
    try (Store store = Store.open(home)) {
      SessionWriter writer = store.begin(example.info(), List.of());
      writer.addStream(Examples.emgInfo(16));
      for (SampleBlock block : blocks) {
        writer.append("emg", block);
        writer.sync();
      }
      writer.finish(SessionStatus.COMPLETED, Map.of("end", "as planned"));
    }
    assertThat(Files.size(home.resolve("tauline.mv.db")))
        .isLessThan(2L * 50 * 400 * 16 * Float.BYTES);
    try (Store store = Store.open(home)) {
      assertThat(store.session(1).info().metadata()).containsKeys("end", "operator");
      assertThat(
              Arrays.equals(
                  Examples.bits(store.session(1).streams().get(0).load().samples()),
                  Examples.bits(SampleBlock.join(16, blocks))))
          .isTrue();
    }
  }

  @Test
  void aFailedSaveOrAttachLeavesNothing() {
    StreamSource stream = example.streams().get(0);
    try (Store store = Store.open(home)) {
      assertThatThrownBy(
              () ->
                  store.save(
                      new Session(example.info(), List.of(stream, stream), List.of(), List.of())))
          .hasMessageContaining("already has a stream named 'breaths'");
      assertThat(store.sessions()).isEmpty();
      assertThat(store.participants()).isEmpty();
      long id = store.save(example);
      StreamSource extra = stream.load().withInfo(stream.info().withName("extra"));
      assertThatThrownBy(
              () -> store.attach(id, List.of(extra, stream), example.events(), List.of()))
          .isInstanceOf(BadInputException.class);
      Examples.assertSameContent(store.session(id), example);

      store.attach(id, List.of(extra), example.events(), List.of());
      store.realign(
          id,
          Map.of("extra", new Alignment("typed", 3, List.of(), Double.NaN, "")),
          event -> event);
      store.put(id, Document.ofText(Document.Kind.SOURCE_FILE, "cart.csv", "x".repeat(1_200_000)));
      Session changed = store.session(id);
      assertThat(changed.streams().get(2).alignment().offsetS()).isEqualTo(3);
      assertThat(changed.events()).hasSize(2);
      assertThat(changed.documents())
          .singleElement()
          .satisfies(kept -> assertThat(kept.content()).hasSize(1_200_000));
      assertThat(store.sessionsHolding(changed.documents().get(0).sha256())).containsExactly(id);
    }
  }

  @Test
  void studiesAreKeptByNameAndAHistoryOnlyGrows() {
    Change first = new Change(Instant.EPOCH, "AB", "visit", "", "1");
    Change second = new Change(Instant.EPOCH.plusSeconds(60), "CD", "visit", "1", "2");
    try (Store store = Store.open(home)) {
      assertThat(store.studies()).isEmpty();
      store.saveStudy("shoes", "old");
      store.saveStudy("shoes", "new");
      store.saveStudy("pilot", "gone");
      store.deleteStudy("pilot");
      store.save(example);
      store.put(1, new History(List.of(first)).document());
      store.put(1, new History(List.of(second)).document());
    }
    try (Store store = Store.open(home)) {
      assertThat(store.studies()).isEqualTo(Map.of("shoes", "new"));
      assertThat(History.of(store.session(1)).changes()).containsExactly(first, second);
    }
  }

  @Test
  void readingCreatesAndChangesNothing() throws IOException {
    try (Store store = Store.open(home.resolve("new"))) {
      assertThat(store.sessions()).isEmpty();
    }
    assertThat(home).isEmptyDirectory();
    try (Store store = Store.open(home)) {
      store.save(example);
    }
    byte[] before = Files.readAllBytes(home.resolve("tauline.mv.db"));
    try (Store store = Store.open(home)) {
      assertThat(store.session(1).recording().streams()).hasSize(2);
      assertThatThrownBy(() -> Store.open(home)).hasMessageContaining("in use");
    }
    assertThat(home.resolve("tauline.mv.db")).hasBinaryContent(before);
  }

  @Test
  void anOlderDatabaseIsMigratedAndANewerOneRefusedUntouched() throws IOException {
    try (Store store = Store.open(home)) {
      store.save(example);
    }
    List<String> later =
        Stream.concat(Schema.STEPS.stream(), Stream.of("ALTER TABLE session ADD room VARCHAR"))
            .toList();
    try (Store store = Store.open(new DatabaseFile(home, later))) {
      Examples.assertSameContent(store.session(1), example);
    }
    byte[] before = Files.readAllBytes(home.resolve("tauline.mv.db"));
    assertThatThrownBy(() -> Store.open(home))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("newer Tauline");
    assertThat(home.resolve("tauline.mv.db")).hasBinaryContent(before);
  }

  @Test
  void aDeletedParticipantLeavesNoTraceInTheFile() throws IOException {
    Path file = home.resolve("tauline.mv.db");
    try (Store store = Store.open(home)) {
      store.save(Examples.session(Participant.coded("WITHDRAWN-7")));
      store.save(example);
      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains("WITHDRAWN-7"))
          .isTrue();
      store.deleteParticipant("WITHDRAWN-7");
      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains("WITHDRAWN-7"))
          .isFalse();
      assertThat(store.sessions()).hasSize(1);
      Examples.assertSameContent(store.session(2), example);
    }
  }

  @Test
  void aDeletedSessionThatIsStillOpenNeverShowsAnothersSamples() {
    try (Store store = Store.open(home)) {
      Session stale = store.session(store.save(example));
      store.deleteParticipant("P01");
      assertThat(store.save(example)).isEqualTo(2);
      assertThatThrownBy(stale::recording).hasMessageContaining("was deleted");
    }
  }

  @Test
  void othersCanReadAndImportDuringARecordingButNotDelete() throws Exception {
    try (Store store = Store.open(home)) {
      SessionWriter writer = store.begin(example.info(), List.of());
      writer.addStream(Examples.emgInfo(2));
      writer.sync();
      var recording =
          java.util.concurrent.CompletableFuture.runAsync(
              () ->
                  IntStream.range(0, 50)
                      .forEach(
                          i -> {
                            writer.append("emg", Examples.emg(i * 10L, 10, 2));
                            writer.sync();
                          }));
      for (int i = 0; i < 10; i++) {
        StreamSource sofar = store.session(writer.id()).streams().get(0);
        store.save(example);
        assertThat(sofar.load().sampleCount()).isEqualTo(sofar.sampleCount());
      }
      recording.get();
      assertThatThrownBy(() -> store.deleteParticipant("P01"))
          .hasMessageContaining("being recorded");
      assertThat(store.sessions()).hasSize(11);
      assertThat(store.sessions().get(0).streams().get(0).samples()).isEqualTo(500);
    }
  }

  @Test
  void aFileThatWasCutShortIsRefusedUntouched() throws IOException {
    try (Store store = Store.open(home)) {
      store.save(example);
    }
    Path file = home.resolve(Store.FILE_NAME);
    for (int size : new int[] {2 * 4096, 0}) {
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), size));
      assertThatThrownBy(() -> Store.open(home)).hasMessageContaining("is damaged");
      assertThat(file).hasSize(size);
    }
  }
}
