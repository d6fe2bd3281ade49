package org.tauline.lab.internal.recovery;

import static org.tauline.text.internal.Problems.problem;
import static org.tauline.text.internal.Problems.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tauline.archive.SessionInfo;
import org.tauline.clock.SystemClock;
import org.tauline.lab.Lab;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.SafeFiles;
import org.tauline.text.Warnings;

/**
 * The folder in which a lab keeps a copy of each finished session and of all else that it holds. A
 * copy that fails is noted and tried again; it never fails the work that it follows.
 */
public final class SecondFolder {
  /** In the lab's folder. A backup leaves it out, or a restored lab would write there too. */
  public static final String SETTINGS_FILE = "second-folder.yaml";

  /**
   * @param copiedAt when the folder last held all of the lab
   * @param failure why the last copy failed; empty if it did not
   */
  public record Status(Optional<Path> folder, Optional<Instant> copiedAt, String failure) {
    /** The failure as a warning, or nothing. */
    public List<String> failures() {
      return failure.isEmpty() ? List.of() : Warnings.of(warning().stream().toList());
    }

    public void requireNoFailure() {
      if (!failure.isEmpty()) {
        throw new FailureException(warning().orElseThrow());
      }
    }

    /** That the last copy failed, or that no folder is set. */
    public Optional<Problem> warning() {
      if (!failure.isEmpty()) {
        return Optional.of(
            problem("copy-failed", "The last copy to the second folder failed: {}", failure));
      }
      Problem none = Problem.of("no-second-folder", "Sessions are kept on this disk only");
      return folder.isPresent()
          ? Optional.empty()
          : Optional.of(none.remedy(Remedy.CHOOSE_SECOND_FOLDER));
    }
  }

  private final Lab lab;
  private final Copier copier = new Copier(new SystemClock());

  /** Why the last copy failed, in case the lab's own disk is too full to note it. */
  private volatile String failure = "";

  private volatile Runnable listener = () -> {};

  public SecondFolder(Lab lab) {
    this.lab = lab;
  }

  /** It never touches the second folder, which may hang. */
  public Status status() {
    try {
      return CopySettings.read(lab.home())
          .map(
              set ->
                  new Status(
                      Optional.of(set.folder()),
                      set.copiedAt(),
                      failure.isEmpty() ? set.failure() : failure))
          .orElseGet(() -> new Status(Optional.empty(), Optional.empty(), ""));
    } catch (BadInputException | FailureException e) {
      return new Status(Optional.empty(), Optional.empty(), FailureException.reason(e));
    }
  }

  /** Creates the folder if need be, and copies nothing yet. Returns any warnings. */
  public List<String> choose(Path chosen) {
    Path folder = chosen.toAbsolutePath().normalize();
    try {
      lab.store().lock();
      Path home = lab.home().toRealPath();
      if (folder.startsWith(lab.home().normalize())
          || Files.createDirectories(folder).toRealPath().startsWith(home)) {
        throw refusal(
            "bad-second-folder",
            "{folder} is inside the lab's own folder; choose one on another disk",
            folder.toString());
      }
      List<String> erase =
          status()
              .folder()
              .filter(folder::equals)
              .flatMap(same -> CopySettings.read(home))
              .map(CopySettings::erase)
              .orElse(List.of());
      new Copying(lab, new CopyFolder(folder), bytes -> {}).refuseForeign(erase);
      synchronized (this) {
        new CopySettings(folder, home.toString(), Optional.empty(), "", "", erase).write(home);
        failure = "";
      }
      String sameDisk = "{folder} is on the same disk as the lab, so both would be lost with it";
      return Files.getFileStore(folder).equals(Files.getFileStore(home))
          ? Warnings.of(List.of(problem("same-disk", sameDisk, folder.toString())))
          : List.of();
    } catch (IOException e) {
      String why = Files.isRegularFile(folder) ? "it is a file" : FailureException.reason(e);
      throw new BadInputException("Cannot use " + folder + " as the second folder: " + why, e);
    }
  }

  /** Stops copying. What the folder holds stays there. */
  public synchronized void forget() {
    SafeFiles.delete(lab.home().resolve(SETTINGS_FILE));
    failure = "";
    listener.run();
  }

  /** Copies what has changed since the last copy, if anything has. */
  public Status catchUp() {
    return await(() -> copy(Depth.IF_CHANGED));
  }

  /** Looks at the folder even if the lab has not changed, and writes what it lacks. */
  public Status refresh() {
    return await(() -> copy(Depth.LISTING));
  }

  /** Also reads every copy through, and writes anew those that are damaged. */
  public Status verify() {
    return await(() -> copy(Depth.CONTENT));
  }

  /**
   * Catches up in the background after each change, until {@link #finish}.
   *
   * @param statusChanged may be called on any thread
   */
  public void keepUp(Runnable statusChanged) {
    listener = statusChanged;
    copier.repeat(
        () ->
            isSet()
                ? lab.store().changeCount() + OwnFiles.state(lab.home()) + lab.store().isRecording()
                : "",
        () -> copy(Depth.LISTING));
  }

  /** Catches up for the last time. */
  public Status finish() {
    return copier.stop() ? catchUp() : status();
  }

  /** Ends {@link #keepUp} without a last copy. */
  public void stop() {
    copier.stop();
  }

  /** Call it before these sessions go from the lab for good, so that their copies follow. */
  public void erase(List<SessionInfo> sessions) {
    change(
        old ->
            old.erasing(
                Stream.concat(old.erase().stream(), sessions.stream().map(CopyFolder::keyOf))
                    .distinct()
                    .toList()));
  }

  /** What has become of a deleted participant's copies; empty if there is no second folder. */
  public Optional<String> afterDeletion() {
    Status status = status();
    String sentence =
        status.failure().isEmpty()
            ? "Their copies in the second folder, %s, are deleted too."
            : "The second folder, %s, may still hold their data. It is removed with the next copy that succeeds.";
    return status.folder().map(folder -> sentence.formatted(folder));
  }

  private boolean isSet() {
    return Files.exists(lab.home().resolve(SETTINGS_FILE));
  }

  private Status await(Runnable copying) {
    if (isSet() && !copier.runUnlessStalled(copying)) {
      fail("the folder does not answer");
    }
    return status();
  }

  private enum Depth {
    IF_CHANGED,
    LISTING,
    CONTENT
  }

  private void copy(Depth depth) {
    Status before = status();
    try {
      Optional<CopySettings> settings = CopySettings.read(lab.home());
      if (settings.isPresent() && !lab.store().isRecording()) {
        copy(settings.get(), depth);
      }
    } catch (CancellationException testStarted) {
      // It goes on when the test has ended.
    } catch (RuntimeException | IOException | OutOfMemoryError e) {
      fail(FailureException.reason(e));
    }
    if (!status().equals(before)) {
      listener.run();
    }
  }

  private void copy(CopySettings settings, Depth depth) throws IOException {
    if (!settings.chosenFor().equals(lab.home().toRealPath().toString())) {
      throw new FailureException(
          "%s was chosen for the lab in %s. If this lab has taken its place, choose the folder again"
              .formatted(settings.folder(), settings.chosenFor()));
    }
    Copying copying = new Copying(lab, new CopyFolder(settings.folder()), copier::progressed);
    String state = copying.state();
    if (depth == Depth.IF_CHANGED && state.equals(settings.copiedState())) {
      return;
    }
    List<String> erased = copying.erase(settings.erase());
    change(old -> old.erasing(old.erase().stream().filter(key -> !erased.contains(key)).toList()));
    copying.refuseForeign(List.of());
    copying.run(depth == Depth.CONTENT ? copying.damagedCopies() : List.of());
    Instant now = lab.now().truncatedTo(ChronoUnit.SECONDS);
    change(old -> old.folder().equals(settings.folder()) ? old.copied(now, state) : old);
    failure = "";
  }

  private void fail(String why) {
    failure = why;
    try {
      change(old -> old.failed(why));
    } catch (BadInputException | FailureException cannotNote) {
      // This process still knows, and the next one tries the copy again.
    }
  }

  private synchronized void change(UnaryOperator<CopySettings> edit) {
    CopySettings.read(lab.home())
        .ifPresent(
            old ->
                Optional.of(edit.apply(old))
                    .filter(now -> !now.equals(old))
                    .ifPresent(now -> now.write(lab.home())));
  }
}
