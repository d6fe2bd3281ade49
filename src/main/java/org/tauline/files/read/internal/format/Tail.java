package org.tauline.files.read.internal.format;

import org.tauline.files.read.internal.table.Remarks;
import org.tauline.text.Problem;

/**
 * Where a file's content ends. A recorder that loses power, or a copy that stops, can leave zeros
 * in place of the rest, and zeros would pass for samples.
 *
 * @param end the position of the zeros that end the file, or its length if there are none
 */
record Tail(byte[] bytes, int end) {
  static final String CUT_SHORT = "file-cut-short";

  /** Fewer zeros than this are likely to be values. */
  private static final int MIN_ZEROS = 8;

  static final int MIN_ZEROS_FOR_RECORDS = 32;
  private static final int SECTOR_BYTES = 512;

  /** How many times longer than an earlier silence the last one may be. */
  private static final long SILENCE_RATIO = 10;

  static Tail of(byte[] bytes) {
    int zeros = zerosBefore(bytes, 0, bytes.length);
    return new Tail(bytes, zeros < MIN_ZEROS ? bytes.length : bytes.length - zeros);
  }

  private static int zerosBefore(byte[] bytes, int from, int to) {
    int at = to;
    while (at > from && bytes[at - 1] == 0) {
      at--;
    }
    return to - at;
  }

  boolean hasZeros() {
    return end < bytes.length;
  }

  /**
   * Whether a record was written to its end. One that reaches into the zeros is believed only if
   * the like record before it ended in as many.
   *
   * @param earlierEnd where that record ended, or 0 if there is none
   */
  boolean isWhole(int from, long to, int earlierEnd) {
    return to <= end
        || (from < end
            && to <= bytes.length
            && to - end
                <= zerosBefore(bytes, Math.max(0, earlierEnd - (int) (to - from)), earlierEnd));
  }

  /**
   * How many of a run of equal records are whole. Zeros at the end are taken for values if they
   * fill less than a record, or if the recording was about as silent before, as an unloaded force
   * plate is.
   *
   * @param paddingBytes how many zeros a record may end in by design
   */
  int wholeRecords(int start, int recordBytes, long stated, int paddingBytes) {
    int present = (int) Math.min(stated, Math.max(0, bytes.length - start) / recordBytes);
    int zeros = start + present * recordBytes - end;
    if (zeros < Math.max(recordBytes, MIN_ZEROS_FOR_RECORDS) || end <= start) {
      return present;
    }
    int usual = Math.max(paddingBytes, longestSilence(start, recordBytes));
    if (usual >= recordBytes && zeros <= SILENCE_RATIO * usual) {
      return present;
    }
    return Math.min(present, (end - start + Math.min(usual, recordBytes - 1)) / recordBytes);
  }

  /**
   * The most zeros that any record before the end finishes in, with those of silent ones before it.
   */
  private int longestSilence(int start, int recordBytes) {
    int longest = 0;
    int run = 0;
    for (int at = start; at + recordBytes <= end; at += recordBytes) {
      int own = zerosBefore(bytes, at, at + recordBytes);
      run = own == recordBytes ? run + own : own;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** Warns if the records that were read end in many more zeros than the others. */
  void warnOfKeptZeros(int start, int recordBytes, int records, int paddingBytes, Remarks remarks) {
    int zeros = start + records * recordBytes - Math.max(start, end);
    if (zeros >= SECTOR_BYTES + paddingBytes
        && zeros >= SECTOR_BYTES + SILENCE_RATIO * longestSilence(start, recordBytes)) {
      remarks.warn(
          "ends-in-zeros",
          "The samples end in "
              + zeros
              + " zero bytes, which may be padding and not measurements; they are kept");
    }
  }

  void warn(Remarks remarks, String whatWasRead) {
    Problem warning = warning(whatWasRead);
    remarks.warn(warning.code(), warning.sentence());
  }

  /** Says that the file is not whole, and what of it was read, as in "58 records". */
  Problem warning(String whatWasRead) {
    String fault =
        hasZeros()
            ? "The file ends in " + (bytes.length - end) + " zero bytes"
            : "The file was cut short, or its recorder did not finish it";
    return Problem.of(CUT_SHORT, fault + "; what is whole was read (" + whatWasRead + ")");
  }
}
