package org.tauline.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tauline.signal.Channel;
import org.tauline.signal.Filters;

/** Rows for the wearable models. Each comes from one bout alone, and nothing here is fitted. */
final class Features {
  /** From a step's response to the slowest kinetics, and no longer: more would tell the time. */
  private static final double[] MEMORIES_S = {3, 8, 20, 50, 120};

  static final int LAGS = MEMORIES_S.length;
  private static final Set<String> PER_KG = Set.of(Channel.VE.name(), Channel.POWER.name());
  private static final Filters SLOW = Filters.lowPass(2, 1, 0.01);

  private Features() {}

  /** Each signal's exponential moving averages. */
  static double[][] lagged(Bout bout, List<String> inputs) {
    double[][] rows = new double[bout.rows().length][inputs.size() * LAGS];
    double[] scales =
        inputs.stream()
            .mapToDouble(name -> PER_KG.contains(name) ? 1 / bout.body().massKg() : 1)
            .toArray();
    for (int lag = 0; lag < LAGS; lag++) {
      double[] sums = new double[inputs.size()];
      double count = 0;
      for (int i = 0; i < rows.length; i++) {
        double kept =
            i == 0 ? 0 : Math.exp((bout.timesS()[i - 1] - bout.timesS()[i]) / MEMORIES_S[lag]);
        count = kept * count + 1;
        for (int input = 0; input < sums.length; input++) {
          sums[input] = kept * sums[input] + bout.rows()[i][input] * scales[input];
          rows[i][input * LAGS + lag] = sums[input] / count;
        }
      }
    }
    return rows;
  }

  /** Each signal and the change in heart rate, low-passed at 0.01 Hz (Beltrame 2016, chapter 6). */
  static double[][] slow(Bout bout, List<String> inputs) {
    List<double[]> columns = new ArrayList<>();
    for (int input = 0; input < inputs.size(); input++) {
      double[] values = bout.column(input);
      columns.add(slow(bout.timesS(), values));
      if (inputs.get(input).equals(Channel.HR.name())) {
        double[] changes = new double[values.length];
        Arrays.setAll(changes, i -> values[i] - values[Math.max(0, i - 1)]);
        columns.add(slow(bout.timesS(), changes));
      }
    }
    return IntStream.range(0, bout.rows().length)
        .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
        .toArray(double[][]::new);
  }

  /** Filters each stretch between gaps on its own. */
  static double[] slow(double[] timesS, double[] values) {
    double[] filtered = new double[values.length];
    int start = 0;
    for (int i = 1; i <= values.length; i++) {
      if (i == values.length
          || timesS[i] - timesS[i - 1] > 1
          || Double.isNaN(values[i]) != Double.isNaN(values[i - 1])) {
        System.arraycopy(
            SLOW.zeroPhase(Arrays.copyOfRange(values, start, i)), 0, filtered, start, i - start);
        start = i;
      }
    }
    return filtered;
  }
}
