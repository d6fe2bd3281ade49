package org.tauline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.Participant;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.signal.Channel;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;
import org.tauline.store.Examples;
import org.tauline.store.SessionWriter;
import org.tauline.store.Store;
import org.tauline.testing.Terminal;
import org.tauline.text.SafeFiles;

/** The commands copies, check and rescue, and restore from a second folder. */
class RecoveryCommandsTest {
  @TempDir Path folder;

  private Path home;
  private Path database;
  private Path copies;
  private Terminal terminal;

  @BeforeEach
  void storeTwoSessions() {
    home = folder.resolve("lab");
    database = home.resolve(Store.FILE_NAME);
    copies = folder.resolve("copies");
    terminal = new Terminal(home);
    try (Store store = Store.open(home)) {
      store.save(Examples.session(Examples.PARTICIPANT));
      store.save(Examples.session(Participant.coded("LEAVING-2")));
      store.saveStudy("S", StudyJson.write(Study.named("S")));
    }
  }

  private void damage(UnaryOperator<byte[]> change) throws IOException {
    Files.write(database, change.apply(Files.readAllBytes(database)));
  }

  private void replaceInDatabase(String text, String with) throws IOException {
    String content = Files.readString(database, StandardCharsets.ISO_8859_1);
    assertThat(content.contains(text)).isTrue();
    Files.writeString(database, content.replace(text, with), StandardCharsets.ISO_8859_1);
  }

  private List<Path> bundles() {
    return SafeFiles.filesUnder(copies).stream()
        .filter(file -> file.toString().endsWith(".zip"))
        .toList();
  }

  private static String everything(Terminal lab) {
    String stored;
    try (Store store = Store.open(lab.home())) {
      stored = store.studies() + " " + store.highestId() + store.participants();
    }
    return stored
        + lab.succeed("sessions", "--json").out()
        + lab.succeed("sessions", "--json", "--deleted").out()
        + lab.succeed("session", "history", 1, "--json").out();
  }

  @Test
  void aLabThatLostItsLastByteIsRefusedUntouchedAndRescuedWhole() throws IOException {
    String before = everything(terminal);
    damage(bytes -> Arrays.copyOf(bytes, bytes.length - 1));
    byte[] damaged = Files.readAllBytes(database);
    for (String command :
        List.of(
            "sessions", "check", "participant add P09", "backup -o " + folder.resolve("b.zip"))) {
      Terminal.Output refused = terminal.run((Object[]) command.split(" ", 3));
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.err()).contains("is damaged", "tauline rescue").doesNotContain("90097");
    }
    assertThat(folder.resolve("b.zip")).doesNotExist();

    assertThat(terminal.succeed("rescue", "-o", folder.resolve("new")).err()).isEmpty();
    assertThat(everything(new Terminal(folder.resolve("new")))).isEqualTo(before);
    assertThat(database).hasBinaryContent(damaged);
    terminal.succeed("rescue", "--replace");
    assertThat(everything(terminal)).isEqualTo(before);
    assertThat(home.resolve("before-restore-1").resolve(Store.FILE_NAME)).hasBinaryContent(damaged);
  }

  @Test
  void aChangedSafetyLimitIsNoticedAndNeverRescuedAsSound() throws IOException {
    replaceInDatabase("\"most\":300.0", "\"most\":900.0");
    assertThat(terminal.run("participant", "list").err()).contains("does not match its checksum");
    JsonNode rescued = terminal.succeed("rescue", "--replace", "--json").json();
    assertThat(rescued.get("whole").toString()).isEqualTo("[2]");
    assertThat(rescued.get("incomplete").toString()).isEqualTo("[1]");
    assertThat(rescued.get("warnings").toString()).contains("records of P01 were lost");
    assertThat(terminal.succeed("participant", "list", "--json").jsonLines())
        .noneMatch(person -> person.get("screened").asBoolean());
    assertThat(terminal.succeed("sessions").out())
        .contains("excluded: rescued from a damaged database");
  }

  @Test
  void aMissingOrOlderDatabaseIsNoticedButARestoreRaisesNoAlarm() throws IOException {
    byte[] older = Files.readAllBytes(database);
    terminal.succeed("backup", "-o", folder.resolve("b.zip"));
    terminal.succeed("participant", "add", "P09");
    Files.write(database, older);
    assertThat(terminal.run("sessions").err()).contains("has lost its last changes");
    Files.delete(database);
    assertThat(terminal.run("participant", "add", "P10").err()).contains("the file is missing");
    assertThat(database).doesNotExist();
    terminal.succeed("restore", folder.resolve("b.zip"));
    assertThat(terminal.succeed("check").out()).contains("sessions in it: 2");

    // As the first release leaves a folder: with an empty lock file.
    Files.delete(database);
    Files.write(home.resolve("tauline.lock"), new byte[0]);
    assertThat(terminal.succeed("sessions").err()).contains("has no database");
    assertThat(terminal.run("backup", "-o", folder.resolve("c.zip")).err())
        .contains("has no database");
  }

  @Test
  void theWholeLabIsRebuiltFromItsSecondFolder() throws IOException {
    SafeFiles.writeText(home.resolve("device-profiles/rigs/own.yaml"), false, "name: own\n");
    assertThat(terminal.run("copies", "--to", home.resolve("inside")).status()).isEqualTo(2);
    terminal.succeed("copies", "--to", copies);
    try (Store store = Store.open(home)) {
      SessionWriter interrupted = store.begin(Examples.info(Examples.PARTICIPANT), List.of());
      interrupted.addStream(StreamInfo.of("hr", 1, Channel.HR));
      interrupted.append("hr", SampleBlock.single(0, 60));
      interrupted.sync();
    }
    terminal.succeed("participant", "add", "P09", "--max-hr", "150");
    terminal.succeed("session", "edit", 1, "--study", "S", "--visit", "pre");
    terminal.succeed("session", "delete", 2, "--yes");
    terminal.succeed("detach", 1, "breaths");
    assertThat(bundles()).hasSize(3);

    Terminal rebuilt = new Terminal(folder.resolve("rebuilt"));
    assertThat(rebuilt.succeed("restore", copies).err()).isEmpty();
    assertThat(everything(rebuilt)).isEqualTo(everything(terminal)).contains("interrupted");
    assertThat(rebuilt.home().resolve("device-profiles/rigs/own.yaml")).hasContent("name: own");
    rebuilt.succeed("detach", 1, "breaths", "--undo");
    assertThat(new Terminal(folder.resolve("other")).succeed("import", bundles().get(1)).err())
        .contains("session undelete 1");

    Files.write(bundles().get(0), Arrays.copyOf(Files.readAllBytes(bundles().get(0)), 500));
    assertThat(rebuilt.succeed("restore", copies, "--overwrite").err()).contains("are lost: 1");
    terminal.succeed("check");
    assertThat(rebuilt.succeed("restore", copies, "--overwrite").err()).isEmpty();
  }

  @Test
  void aRescueFillsItsGapsFromTheSecondFolder() throws IOException {
    terminal.succeed("copies", "--to", copies);
    String before = everything(terminal);
    replaceInDatabase("\"most\":300.0", "\"most\":900.0");
    JsonNode rescued = terminal.succeed("rescue", "--replace", "--json").json();
    assertThat(rescued.get("from_copies").toString()).isEqualTo("[1]");
    assertThat(everything(terminal)).isEqualTo(before);
    damage(bytes -> new byte[0]);
    terminal.succeed("rescue", "--replace");
    assertThat(everything(terminal)).isEqualTo(before);
  }

  @Test
  void anUnpluggedFolderFailsNothingAndIsCaughtUpWithDeletionsToo() throws IOException {
    terminal.succeed("copies", "--to", copies);
    Path unplugged = Files.move(copies, folder.resolve("unplugged"));
    assertThat(terminal.succeed("session", "edit", 1, "--visit", "post").err())
        .contains("last copy to the second folder failed");
    assertThat(terminal.succeed("participant", "delete", "LEAVING-2", "--yes").out())
        .contains("may still hold their data");
    assertThat(terminal.run("copies").status()).isEqualTo(1);
    assertThat(copies).doesNotExist();

    Files.move(unplugged, copies);
    assertThat(terminal.succeed("sessions").err()).isEmpty();
    assertThat(bundles()).hasSize(1);
    Terminal rebuilt = new Terminal(folder.resolve("rebuilt"));
    rebuilt.succeed("restore", copies);
    assertThat(everything(rebuilt)).contains("post").doesNotContain("LEAVING-2");
  }

  @Test
  void neitherAnotherLabNorACopyOfThisOneWritesToItsSecondFolder() throws IOException {
    terminal.succeed("copies", "--to", copies);
    List<Path> held = bundles();
    assertThat(new Terminal(folder.resolve("other")).run("copies", "--to", copies).err())
        .contains("2 sessions that this lab lacks");
    Path twin = Files.createDirectory(folder.resolve("twin"));
    for (String name : List.of(Store.FILE_NAME, "tauline.lock", "second-folder.yaml")) {
      Files.copy(home.resolve(name), twin.resolve(name));
    }
    assertThat(new Terminal(twin).succeed("participant", "delete", "P01", "--yes").err())
        .contains("was chosen for the lab in");
    assertThat(bundles()).isEqualTo(held);
  }
}
