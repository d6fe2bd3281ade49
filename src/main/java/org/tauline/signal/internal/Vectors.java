package org.tauline.signal.internal;

/** The loops where the fits and the bootstrap spend most of their time. */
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

  /** The same, with a weight for each product. */
  public static double dot(double[] a, double[] b, double[] weights) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < a.length - 1; i += 2) {
      even += a[i] * b[i] * weights[i];
      odd += a[i + 1] * b[i + 1] * weights[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[i] * weights[i] : 0);
  }

  /** Adds a multiple of a term to a sum. */
  public static void add(double[] sum, double times, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += times * term[i];
    }
  }
}
