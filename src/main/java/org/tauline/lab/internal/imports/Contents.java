package org.tauline.lab.internal.imports;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.tauline.archive.SessionInfo;
import org.tauline.files.bundle.Bundle;
import org.tauline.files.read.FileImporter;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.ReadOptions;
import org.tauline.lab.Imports;
import org.tauline.signal.Control;
import org.tauline.signal.DataStream;
import org.tauline.signal.Recording;
import org.tauline.signal.StreamInfo;
import org.tauline.text.Numbers;

/**
 * What a preview needs of a file, which is small enough to keep for thousands.
 *
 * @param lacksLoad whether it has breaths, but no column for their load
 * @param massKg NaN if the file does not say
 * @param bundled the session that it holds, if it is a bundle
 */
public record Contents(
    String format,
    List<String> streams,
    double durationS,
    boolean lacksLoad,
    double massKg,
    String sha256,
    Optional<SessionInfo> bundled,
    List<String> warnings) {
  static final Contents UNREAD = unread("", Optional.empty());

  static Contents read(Imports imports, Path file, ReadOptions options) {
    if (Bundle.isBundle(file)) {
      try (Bundle bundle = Bundle.open(file)) {
        return unread("Tauline bundle", Optional.of(bundle.session().info()));
      }
    }
    ImportedFile read = imports.read(file, options);
    List<DataStream> streams = read.recording().streams();
    DoubleSummaryStatistics timesS =
        streams.stream()
            .flatMapToDouble(stream -> Arrays.stream(stream.sessionTimesS()))
            .summaryStatistics();
    return new Contents(
        read.format(),
        streams.stream().map(DataStream::name).toList(),
        timesS.getMax() - timesS.getMin(),
        lacksLoad(read.recording()),
        read.facts().massKg(),
        FileImporter.rawCopy(file).sha256(),
        Optional.empty(),
        read.warnings());
  }

  /** Such as "breaths, 18:30". */
  public String text() {
    String names = streams.size() > 2 ? streams.size() + " streams" : String.join(", ", streams);
    return Double.isFinite(durationS) ? names + ", " + Numbers.clock(Math.rint(durationS)) : format;
  }

  private static boolean lacksLoad(Recording recording) {
    return recording.stream(StreamInfo.BREATHS).isPresent()
        && Arrays.stream(Control.values())
            .allMatch(control -> recording.series(control.channel().name()).isEmpty());
  }

  private static Contents unread(String format, Optional<SessionInfo> bundled) {
    return new Contents(format, List.of(), Double.NaN, false, Double.NaN, "", bundled, List.of());
  }
}
