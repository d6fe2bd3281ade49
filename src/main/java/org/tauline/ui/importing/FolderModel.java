package org.tauline.ui.importing;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.imports.FolderEntry;
import org.tauline.lab.internal.imports.FolderImport;
import org.tauline.lab.internal.imports.FolderRequest;
import org.tauline.lab.internal.imports.Recognised;
import org.tauline.ui.common.Banners;
import org.tauline.ui.common.Ui;
import org.tauline.ui.common.Work;

/** Files that wait to become one session each, with a preview that follows every choice. */
final class FolderModel extends TestChoices {
  /** Entries are stored only as they are shown, so not while a newer preview is on its way. */
  enum Phase {
    SHOWN,
    READING,
    STORING
  }

  final ObjectProperty<List<Path>> paths = new SimpleObjectProperty<>(List.of());
  final StringProperty pattern = new SimpleStringProperty("");
  final BooleanProperty samePerson = new SimpleBooleanProperty();
  final ObjectProperty<List<FolderEntry>> entries = new SimpleObjectProperty<>(List.of());
  final ObjectProperty<Phase> phase = new SimpleObjectProperty<>(Phase.SHOWN);

  /** Why there is no preview. */
  final StringProperty problem = new SimpleStringProperty("");

  private final Work work;
  private final FolderImport importer;
  private final Map<Path, Recognised> corrections = new HashMap<>();
  private Work.@Nullable Job reading;

  FolderModel(Lab lab, Work work) {
    this.work = work;
    importer = new FolderImport(lab);
    Ui.onChange(this::preview, paths, pattern, labels, protocol, startS, again, samePerson);
  }

  void add(List<Path> more) {
    paths.set(Stream.concat(paths.get().stream(), more.stream()).distinct().toList());
  }

  void clear() {
    corrections.clear();
    paths.set(List.of());
    again.set(false);
    samePerson.set(false);
  }

  /** With no code, the file is left out. */
  void correct(Path file, Recognised typed) {
    corrections.put(file, typed);
    preview();
  }

  long readyCount() {
    return entries.get().stream().filter(entry -> entry.is(FolderEntry.State.READY)).count();
  }

  void preview() {
    if (phase.get() == Phase.STORING) {
      return;
    }
    if (reading != null) {
      reading.cancel();
      reading = null;
    }
    if (paths.get().isEmpty() || Double.isNaN(startS.get())) {
      show(List.of(), paths.get().isEmpty() ? "" : BAD_START);
      return;
    }
    FolderRequest request = request();
    phase.set(Phase.READING);
    reading =
        start(
            "Reading the files",
            job -> importer.preview(request, job),
            found -> show(found, ""),
            job -> {
              if (job.equals(reading)) {
                show(List.of(), "The reading was cancelled.");
              }
            });
  }

  /** If it is cancelled, the preview shows anew what is stored by then. */
  void store(Consumer<List<FolderEntry>> done) {
    FolderRequest request = request();
    List<FolderEntry> shown = entries.get();
    phase.set(Phase.STORING);
    start(
        "Importing the files",
        job -> importer.store(request, shown, job),
        stored -> {
          show(stored, "");
          done.accept(stored);
        },
        job -> {
          phase.set(Phase.SHOWN);
          preview();
        });
  }

  /** A job that is cancelled delivers nothing, so its end has to be noticed apart. */
  private Work.Job start(
      String label,
      Function<Work.Job, List<FolderEntry>> task,
      Consumer<List<FolderEntry>> done,
      Consumer<Work.Job> cancelled) {
    return work.run(
        label,
        job -> {
          try {
            return task.apply(job);
          } finally {
            work.onWindow(
                () -> Optional.of(job).filter(Work.Job::isCancelled).ifPresent(cancelled));
          }
        },
        done,
        cause -> show(List.of(), Banners.explain(cause)));
  }

  private void show(List<FolderEntry> found, String whyNone) {
    entries.set(found);
    problem.set(whyNone);
    phase.set(Phase.SHOWN);
  }

  private FolderRequest request() {
    return new FolderRequest(
        paths.get(),
        pattern.get().strip(),
        "",
        labels.get(),
        protocol.get(),
        startS.get(),
        ReadOptions.DEFAULTS,
        Map.copyOf(corrections),
        again.get(),
        samePerson.get());
  }
}
