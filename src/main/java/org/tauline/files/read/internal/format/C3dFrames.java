package org.tauline.files.read.internal.format;

import java.util.Optional;
import java.util.stream.Stream;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.text.BadInputException;
import org.tauline.text.Numbers;

/**
 * Which frames a C3D file holds. Its header numbers them with 16 bits, which long trials outgrow.
 */
record C3dFrames(C3dNumbers numbers, C3dParameters parameters, int dataStart, int frameBytes) {
  private static final int MAX_WORD = 0xFFFF;

  // Positions in the header.
  private static final int FIRST_FRAME = 6;
  private static final int LAST_FRAME = 8;

  /** A frame number that is too large for the header, as two words with the low one first. */
  private double longFrame(String parameter) {
    double[] words = parameters.numbers(parameter, true);
    return words.length == 2 ? words[0] + words[1] * (MAX_WORD + 1) : parameters.number(parameter);
  }

  /** Counted from 1. */
  double first() {
    int header = numbers.unsigned(FIRST_FRAME);
    double actual = longFrame("TRIAL:ACTUAL_START_FIELD");
    return C3dFile.firstPositive(actual > MAX_WORD && isCutTo(header, actual) ? actual : header, 1);
  }

  /** Whether a word holds what is left of a larger number. Programs clip it or let it wrap. */
  private static boolean isCutTo(int word, double number) {
    return word == MAX_WORD || word == number % (MAX_WORD + 1);
  }

  /** NaN if the file is longer than its header can say, and no parameter says it either. */
  private double statedFrames(int present) {
    int last = numbers.unsigned(LAST_FRAME);
    double first = first();
    Optional<Double> longCount =
        Stream.of(
                longFrame("TRIAL:ACTUAL_END_FIELD") - first + 1,
                parameters.number("POINT:LONG_FRAMES"),
                parameters.number("POINT:FRAMES"))
            .filter(count -> count > 0 && first + count - 1 > MAX_WORD && count != MAX_WORD)
            .filter(count -> isCutTo(last, first + count - 1))
            .findFirst();
    if (longCount.isPresent()) {
      return longCount.get();
    }
    // Some programs count frames from 0.
    int count = last - numbers.unsigned(FIRST_FRAME) + 1;
    int spare = present - count;
    if (last == MAX_WORD && spare > C3dFile.BLOCK_BYTES / frameBytes) {
      return Double.NaN;
    }
    int wraps = Math.max(0, spare) / (MAX_WORD + 1);
    return last == 0 && wraps == 0
        ? Double.NaN
        : C3dFile.firstPositive(count + wraps * (MAX_WORD + 1.0));
  }

  /** How many can be read. */
  int whole(byte[] bytes, Remarks remarks) {
    Tail tail = Tail.of(bytes);
    int present = (bytes.length - dataStart) / frameBytes;
    double stated = statedFrames(present);
    // The last block is filled with zeros, which are not frames.
    int unpadded = Math.min(present, (tail.end() - dataStart + frameBytes - 1) / frameBytes);
    long expected = Double.isNaN(stated) ? unpadded : (long) stated;
    int frames = tail.wholeRecords(dataStart, frameBytes, expected, 0);
    if (frames <= 0) {
      throw new BadInputException(
          "the file is damaged or cut short before its first frame; export it again");
    }
    long spareBytes = bytes.length - (dataStart + (long) frames * frameBytes);
    if (frames < stated) {
      tail.warn(remarks, frames + " of " + Numbers.plain(stated) + " frames");
    } else if (Double.isNaN(stated)) {
      remarks.warn(
          "length-unstated",
          "The file does not state its number of frames; all "
              + frames
              + " that it holds were read");
    } else if (spareBytes > C3dFile.BLOCK_BYTES && unpadded <= frames && tail.hasZeros()) {
      tail.warn(remarks, frames + " frames");
    } else if (spareBytes > C3dFile.BLOCK_BYTES && unpadded > frames + 1) {
      remarks.warn(
          "part-left-out",
          "Left out %s bytes that follow the %s frames which the header states"
              .formatted(spareBytes, frames));
    }
    tail.warnOfKeptZeros(dataStart, frameBytes, frames, 0, remarks);
    return frames;
  }
}
