package org.tauline.lab.internal.imports;

import java.nio.file.Path;
import java.util.List;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Warnings;

/**
 * One file of a folder, and what becomes of it.
 *
 * @param name its path below the folder
 * @param sessionId of the session that holds it; 0 if none does
 * @param notes the reason why it is not stored, or else its warnings
 */
public record FolderEntry(
    Path file,
    String name,
    Contents contents,
    StudyFit test,
    State state,
    long sessionId,
    List<String> notes) {
  /** The code of the note on a file that is left out because its session was deleted. */
  static final String DELETED = "deleted-before";

  /** Scripts rely on these names. */
  public enum State {
    READY,
    STORED,
    ALREADY_IMPORTED,
    /** It is not meant to be imported, so this is no failure. */
    LEFT_OUT,
    REFUSED,
    /** The file is fine, but could not be stored, as on a full disk. */
    FAILED
  }

  public FolderEntry {
    notes = Warnings.copyOf(notes);
  }

  public boolean is(State wanted) {
    return state == wanted;
  }

  /** Whether it was meant to be imported, and cannot be. */
  public boolean isTrouble() {
    return is(State.REFUSED) || is(State.FAILED);
  }

  /** Whether it is passed over only because it was imported once. */
  public boolean wasImported() {
    return is(State.ALREADY_IMPORTED) || notes(DELETED);
  }

  public Recognised recognised() {
    return new Recognised(test.code(), test.labels().visit(), test.labels().condition());
  }

  /** Such as "stored as session 7". */
  public String outcome() {
    return switch (state) {
      case READY -> "ready";
      case STORED -> "stored as session " + sessionId;
      case ALREADY_IMPORTED -> "already in session " + sessionId;
      case LEFT_OUT -> "left out";
      case REFUSED -> "refused";
      case FAILED -> "failed";
    };
  }

  /** Whether it has a note with this code. */
  public boolean notes(String code) {
    return Warnings.problemsOf(notes).stream().anyMatch(note -> note.is(code));
  }

  FolderEntry refused(Problem why) {
    return new FolderEntry(file, name, contents, test, State.REFUSED, 0, Warnings.of(why));
  }

  FolderEntry failed(RuntimeException cause) {
    State end = cause instanceof BadInputException ? State.REFUSED : State.FAILED;
    return new FolderEntry(file, name, contents, test, end, 0, Warnings.of(Problem.of(cause)));
  }

  FolderEntry leftOut(Problem why) {
    return new FolderEntry(file, name, contents, test, State.LEFT_OUT, 0, Warnings.of(why));
  }

  FolderEntry alreadyIn(long id) {
    return new FolderEntry(file, name, contents, test, State.ALREADY_IMPORTED, id, List.of());
  }

  /** With those of the import's warnings that the preview did not have. */
  FolderEntry storedAs(long id, List<String> warnings) {
    List<Problem> added =
        Warnings.problemsOf(warnings).stream().filter(each -> !notes(each.code())).toList();
    return new FolderEntry(file, name, contents, test, State.STORED, id, notes)
        .noting(Warnings.of(added));
  }

  FolderEntry holding(Contents read) {
    return new FolderEntry(file, name, read, test, state, sessionId, notes);
  }

  FolderEntry as(StudyFit other) {
    return new FolderEntry(file, name, contents, other, state, sessionId, notes);
  }

  FolderEntry noting(List<String> more) {
    Warnings all = new Warnings();
    all.addAll(notes);
    all.addAll(more);
    return new FolderEntry(file, name, contents, test, state, sessionId, all);
  }
}
