package org.tauline.files.internal.sources;

import java.util.List;
import org.tauline.signal.StreamInfo;
import org.tauline.text.Problem;

/**
 * What was doubtful about one of a session's files, or about a stream that came from none.
 *
 * @param massKg the body mass that it states; NaN if none
 * @param reading the reader's warnings, which may quote the file
 * @param placement doubts about its present offset, which hold numbers and never a name
 */
public record Source(String name, double massKg, List<Problem> reading, List<Problem> placement) {
  /** The key of a stream's metadata that names its file. */
  public static final String FILE = "source_file";

  /** The key under which the stream has the reader's warnings as lines of text. */
  public static final String WARNINGS = "source_warnings";

  public Source {
    reading = List.copyOf(reading);
    placement = List.copyOf(placement);
  }

  /** The file that a stream came from, or else its own name. */
  public static String nameOf(StreamInfo stream) {
    return stream.metadata().getOrDefault(FILE, stream.name());
  }

  public Source placedWith(List<Problem> doubts) {
    return new Source(name, massKg, reading, doubts);
  }

  boolean isBlank() {
    return Double.isNaN(massKg) && reading.isEmpty() && placement.isEmpty();
  }
}
