package org.tauline.files.read.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tauline.signal.internal.ChannelType;

/** Judges the three axes of an accelerometer together, as gravity pulls on them with 1 g. */
final class Axes {
  static final List<ChannelType> TYPES =
      List.of(ChannelType.ACCELERATION_X, ChannelType.ACCELERATION_Y, ChannelType.ACCELERATION_Z);

  private static final double STANDARD_GRAVITY_M_S2 = 9.80665;
  private static final double LEAST_G = 0.7;

  /** A sensor on a runner's leg reads well above 1 g most of the time. */
  private static final double MOST_G = 3;

  private Axes() {}

  /** The usual length of the vector, in the file's unit; NaN unless all three axes are there. */
  static double usualSize(List<ColumnMeanings.Source> sources) {
    double[] squares = new double[sources.isEmpty() ? 0 : sources.get(0).values().length];
    for (ChannelType type : TYPES) {
      Optional<double[]> axis =
          sources.stream()
              .filter(source -> source.heading().types().contains(type))
              .map(ColumnMeanings.Source::values)
              .filter(values -> values.length == squares.length)
              .findFirst();
      if (axis.isEmpty()) {
        return Double.NaN;
      }
      Arrays.setAll(squares, i -> squares[i] + axis.get()[i] * axis.get()[i]);
    }
    return Math.sqrt(ColumnMath.medianSize(squares));
  }

  /** No sensor writes g or m/s² without decimals, though its counts may be of their size. */
  static boolean areCounts(List<ColumnMeanings.Source> sources) {
    List<double[]> axes =
        sources.stream()
            .filter(source -> source.heading().types().stream().anyMatch(TYPES::contains))
            .map(ColumnMeanings.Source::values)
            .toList();
    return axes.stream().allMatch(ColumnMath::areWhole)
        && axes.stream().anyMatch(axis -> ColumnMath.sizeAt(axis, 1) > MOST_G);
  }

  /** Empty for raw counts, which may be any size, and for acceleration without gravity. */
  static Optional<String> unitOf(double usualSize) {
    if (isGravity(usualSize)) {
      return Optional.of("g");
    }
    return Optional.of("m/s2").filter(unit -> isGravity(usualSize / STANDARD_GRAVITY_M_S2));
  }

  private static boolean isGravity(double sizeG) {
    return sizeG >= LEAST_G && sizeG <= MOST_G;
  }

  /** "X [G]" is how gauss is written, and the Earth's field is of the same size as gravity. */
  static boolean mayBeMagnetic(Heading heading) {
    return heading.key().length() == 1 && heading.unit().matches("m?G");
  }
}
