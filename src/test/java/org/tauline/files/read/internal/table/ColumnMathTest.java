package org.tauline.files.read.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ColumnMathTest {
  @Test
  void selectionAgreesWithSorting() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double[] values =
          random.ints(1 + trial % 90, -1 - trial % 40, 2 + trial % 40).asDoubleStream().toArray();
      values[0] = 7;
      double[] sorted =
          Arrays.stream(values).map(Math::abs).filter(size -> size > 0).sorted().toArray();
      for (double share : new double[] {0, 0.1, 0.5, 0.9, 1}) {
        assertThat(ColumnMath.sizeAt(values, share))
            .isEqualTo(sorted[(int) Math.round(share * (sorted.length - 1))]);
      }
    }
    assertThat(ColumnMath.medianSize(new double[] {0, Double.NaN})).isNaN();
  }
}
