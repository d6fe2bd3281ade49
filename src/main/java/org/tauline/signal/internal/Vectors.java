package org.tauline.signal.internal;

/** The two loops where the fits and the bootstrap spend most of their time. */
public final class Vectors {
  private Vectors() {}

  /** In four sums, which the processor can work on at once. */
  public static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  /** Adds a multiple of a term to a sum. */
  public static void add(double[] sum, double times, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += times * term[i];
    }
  }
}
