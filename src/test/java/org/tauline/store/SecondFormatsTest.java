package org.tauline.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.archive.Session;
import org.tauline.archive.internal.history.History;
import org.tauline.archive.internal.study.Labels;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.testing.Terminal;

/**
 * Files with studies, histories and checksums. Later releases must open them, so never write them
 * anew.
 */
class SecondFormatsTest {
  private static final Path FROZEN = Path.of("src/test/resources/org/tauline/store");

  @TempDir Path home;

  @Test
  void theSecondDatabaseOpensAndMatchesItsChecksums() throws IOException {
    Files.copy(FROZEN.resolve("version-2.db"), home.resolve(Store.FILE_NAME));
    assertHoldsTheExample();
  }

  @Test
  void theFirstWitnessIsRead() throws IOException {
    Files.copy(FROZEN.resolve("version-2.lock"), home.resolve(HomeLock.FILE));
    assertThatThrownBy(() -> Store.open(home)).hasMessageContaining("the file is missing");
  }

  @Test
  void theFirstSecondFolderRebuildsItsLab() {
    new Terminal(home).succeed("restore", FROZEN.resolve("version-2-copies"));
    assertHoldsTheExample();
  }

  private void assertHoldsTheExample() {
    new Terminal(home).succeed("session", "undelete", 2);
    try (Store store = Store.open(home)) {
      store.check();
      Examples.assertSameContent(store.session(1), Examples.session(Examples.PARTICIPANT));
      assertThat(StudyJson.parse("", store.studies().get("Shoes")).enrolment("P01")).isPresent();
      Session corrected = store.session(2);
      assertThat(Labels.of(corrected.info())).isEqualTo(new Labels("Shoes", "pre", ""));
      assertThat(corrected.streams()).hasSize(1);
      assertThat(store.wholeSession(2).streams()).hasSize(2);
      assertThat(History.of(corrected).changes())
          .extracting(change -> change.by() + " " + change.what())
          .startsWith("AB study", "AB visit", "AB file", "AB deleted");
    }
  }
}
