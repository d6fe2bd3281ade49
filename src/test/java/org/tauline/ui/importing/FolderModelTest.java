package org.tauline.ui.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.imports.FolderEntry;
import org.tauline.lab.internal.imports.Recognised;
import org.tauline.text.SafeFiles;
import org.tauline.ui.common.Work;

class FolderModelTest {
  private final Deque<Runnable> waiting = new ArrayDeque<>();

  /** The newest job first, as when an older one is slow. */
  private void finishWork() {
    while (!waiting.isEmpty()) {
      waiting.removeLast().run();
    }
  }

  @Test
  void onlyTheNewestChoicesAreShownAndStored(@TempDir Path folder) {
    Path files = folder.resolve("files");
    SafeFiles.writeText(files.resolve("a1_7.csv"), false, "time,HR\n0,70\n5,71\n9,72\n");
    SafeFiles.writeText(files.resolve("a2_7.csv"), false, "time,HR\n0,80\n5,81\n9,82\n");
    try (Lab lab = new Lab(folder.resolve("lab"))) {
      FolderModel model = new FolderModel(lab, new Work(waiting::add, Runnable::run, (a, b) -> {}));

      model.add(List.of(files));
      model.pattern.set("(a");
      finishWork();
      assertThat(model.problem.get()).contains("Unclosed group");
      assertThat(model.readyCount()).isZero();

      model.pattern.set("_(\\d)");
      model.correct(files.resolve("a1_7.csv"), Recognised.NOBODY);
      assertThat(model.phase.get()).isEqualTo(FolderModel.Phase.READING);
      finishWork();
      model.store(stored -> {});
      finishWork();

      assertThat(model.entries.get())
          .extracting(FolderEntry::outcome)
          .containsExactly("left out", "stored as session 1");
      assertThat(lab.store().heading(1).participant().code()).isEqualTo("7");
    }
  }
}
