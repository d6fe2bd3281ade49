package org.tauline.lab;

import java.time.LocalDate;
import java.util.Optional;
import org.tauline.files.align.Placement;
import org.tauline.files.internal.sources.ImportWarnings;
import org.tauline.files.read.ClockStart;
import org.tauline.signal.DataStream;
import org.tauline.signal.Origin;
import org.tauline.signal.Recording;
import org.tauline.signal.StreamInfo;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;

/** Notices a file that is a test of its own, and no part of the session that it is put in. */
final class TwoTests {
  private TwoTests() {}

  /**
   * With a warning if nothing ties the file to the session, and both hold the same kind of data.
   */
  static Alignments.Placed noticed(Alignments.Placed file, Recording session) {
    Placement placement = file.placement();
    if (!placement.method().equals(Placement.ASSUMED)) {
      return file;
    }
    Warnings warnings = new Warnings();
    evidence(file.moved(), session)
        .map(
            why -> Problem.of(ImportWarnings.TWO_TESTS, "This looks like a second test, as " + why))
        .ifPresent(problem -> warnings.add(problem.remedy(Remedy.IMPORT_EACH)));
    warnings.addAll(placement.warnings());
    return new Alignments.Placed(
        file.source(),
        new Placement(
            placement.method(),
            placement.offsetS(),
            placement.uncertaintyS(),
            placement.quality(),
            warnings),
        file.moved());
  }

  private static Optional<String> evidence(Recording file, Recording session) {
    if (hasBreaths(file) && hasBreaths(session)) {
      return Optional.of("the session already has breaths, and a result may mix the two");
    }
    for (DataStream added : file.streams()) {
      if (session.streams().stream().anyMatch(old -> isOfAnotherDay(added.info(), old.info()))) {
        return Optional.of("the session has the same kind of file from another day");
      }
    }
    return Optional.empty();
  }

  /** A second stream of breaths is numbered, as "breaths_2". */
  private static boolean hasBreaths(Recording recording) {
    return recording.streams().stream()
        .anyMatch(
            stream ->
                stream.info().origin() != Origin.PREDICTED
                    && stream.name().matches(StreamInfo.BREATHS + "(_\\d+)?"));
  }

  private static boolean isOfAnotherDay(StreamInfo one, StreamInfo other) {
    return one.channels().equals(other.channels())
        && day(one).isPresent()
        && day(other).isPresent()
        && !day(one).equals(day(other));
  }

  private static Optional<LocalDate> day(StreamInfo stream) {
    return Alignments.clockOf(stream).flatMap(ClockStart::date);
  }
}
