package org.tauline.files.read.internal.table;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.StreamInfo;

/** Small sums over columns in which NaN marks a missing value. */
public final class ColumnMath {
  private static final int MIN_ROUNDED_ROWS = 20;
  private static final double FAST_STEP_S = 0.05;

  private static final int MAX_SELECTION_ROUNDS = 40;

  private ColumnMath() {}

  /** The size of the values at a share of their order, leaving zeros out; NaN if none is left. */
  static double sizeAt(double[] values, double share) {
    double[] sizes = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Math.abs(value) > 0) {
        sizes[count++] = Math.abs(value);
      }
    }
    return count == 0 ? Double.NaN : ranked(sizes, count, (int) Math.round(share * (count - 1)));
  }

  /**
   * Hoare's selection among the first values, which it reorders. It is much quicker than a sort.
   */
  private static double ranked(double[] values, int count, int rank) {
    int low = 0;
    int high = count - 1;
    // The limit on rounds keeps an unlucky order from taking quadratic time.
    for (int round = 0; low < high && round < MAX_SELECTION_ROUNDS; round++) {
      double pivot = values[(low + high) >>> 1];
      int left = low;
      int right = high;
      while (left <= right) {
        while (values[left] < pivot) {
          left++;
        }
        while (values[right] > pivot) {
          right--;
        }
        if (left <= right) {
          double swapped = values[left];
          values[left++] = values[right];
          values[right--] = swapped;
        }
      }
      low = rank > right ? left : low;
      high = rank < left ? right : high;
    }
    if (low < high) {
      Arrays.sort(values, low, high + 1);
    }
    return values[rank];
  }

  /** Whether any value is neither zero nor missing. */
  public static boolean hasSize(double[] values) {
    return Arrays.stream(values).anyMatch(value -> Math.abs(value) > 0);
  }

  /** Whether none has a fraction. Missing values have none. */
  static boolean areWhole(double[] values) {
    return Arrays.stream(values).noneMatch(value -> Math.abs(value - Math.rint(value)) > 0);
  }

  public static double medianSize(double[] values) {
    return sizeAt(values, 0.5);
  }

  static double[] steps(double[] values) {
    double[] steps = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(steps, i -> values[i + 1] - values[i]);
    return steps;
  }

  static double[] ratios(double[] above, double[] below) {
    double[] ratios = new double[above.length];
    Arrays.setAll(ratios, i -> below[i] == 0 ? Double.NaN : above[i] / below[i]);
    return ratios;
  }

  public static double[] scaled(double[] values, double factor) {
    return factor == 1
        ? values
        : Arrays.stream(values).map(value -> tidy(value * factor)).toArray();
  }

  /** Drops the rounding noise that turns 0.393 L into 393.00000000000006 mL. */
  public static double tidy(double value) {
    return Math.abs(value) < 1e6 ? Math.rint(value * 1e9) / 1e9 : value;
  }

  /** Samples a second if the times are evenly spaced, else 0. */
  public static double rateHz(double[] timesS) {
    double stepS =
        timesS.length < 3 ? 0 : (timesS[timesS.length - 1] - timesS[0]) / (timesS.length - 1);
    boolean even =
        stepS > 1e-9
            && Arrays.stream(steps(timesS))
                .allMatch(step -> Math.abs(step - stepS) <= 0.01 * stepS);
    return even ? Math.rint(1e6 / stepS) / 1e6 : 0;
  }

  /**
   * The rate of a table's rows: the stated one if they keep to it, else their own if they are even
   * but for the rounding of fast samples' times, else 0.
   */
  static double nominalRateHz(double[] timesS, double statedHz) {
    int last = timesS.length - 1;
    double stepS = last < 1 ? 0 : (timesS[last] - timesS[0]) / last;
    if (statedHz > 0
        && (Math.abs(stepS * statedHz - 1) < 0.002
            || Math.abs(medianSize(steps(timesS)) * statedHz - 1) < 0.002)) {
      return statedHz;
    }
    boolean rounded =
        last >= MIN_ROUNDED_ROWS
            && stepS > 1e-9
            && stepS < FAST_STEP_S
            && IntStream.range(0, last)
                .allMatch(i -> Math.abs(timesS[i] - timesS[0] - i * stepS) <= 0.6 * stepS);
    return rounded ? Math.rint(1e6 / stepS) / 1e6 : rateHz(timesS);
  }

  public static double[] regularTimesS(int count, double firstS, double rateHz) {
    double[] timesS = new double[count];
    Arrays.setAll(timesS, i -> firstS + i / rateHz);
    return timesS;
  }

  /** The time of the beat that ends each interval, counted from the beat that starts the first. */
  static double[] beatTimesS(double[] intervalsMs) {
    double[] timesS = new double[intervalsMs.length];
    double sumMs = 0;
    for (int i = 0; i < timesS.length; i++) {
      sumMs += Double.isNaN(intervalsMs[i]) ? 0 : intervalsMs[i];
      timesS[i] = sumMs / 1000;
    }
    return timesS;
  }

  public static DataStream beats(double[] intervalsMs) {
    return DataStream.of(
        StreamInfo.of(Channel.RR.name(), 0, Channel.RR), beatTimesS(intervalsMs), intervalsMs);
  }
}
