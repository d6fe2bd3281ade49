package org.tauline.predict;

import java.util.List;
import java.util.Set;
import org.tauline.predict.learn.Effort;
import org.tauline.predict.learn.Examples;
import org.tauline.predict.learn.Learners;
import org.tauline.predict.learn.Regressor;
import org.tauline.text.BadInputException;
import org.tauline.text.Keys;

/** The kinds of model. Model files hold their names: rename none. */
public enum Preset {
  WEARABLE_VO2(
      Layout.SECONDS,
      "Ridge regression with random features, on exponential moving averages of each signal"),
  GAIT_ENERGY(Layout.CYCLES, "A blend of ridge fits on force and EMG over a gait cycle"),
  RANDOM_FOREST(Layout.SECONDS, "Random forest on signals low-passed at 0.01 Hz (Beltrame 2016)"),
  TREADMILL_NETWORK(
      Layout.SECONDS, "Network of 11 hidden units for treadmill walking (Beltrame 2016)"),
  TREADMILL_STEADY(
      Layout.SECONDS, "One-unit network for steady walking, against ACSM (Beltrame 2016)"),
  GAIT_LINEAR(Layout.CYCLES, "Least squares on a gait cycle (Slade et al. 2019)"),
  GAIT_NETWORK(Layout.CYCLES, "Deep network on a gait cycle (Slade et al. 2019)"),
  GAIT_LSTM(Layout.WINDOWS, "Two LSTM layers on a 4 s window (Slade et al. 2019)");

  private static final int TREADMILL_UNITS = 11;

  private final Layout layout;
  private final String description;

  Preset(Layout layout, String description) {
    this.layout = layout;
    this.description = description;
  }

  public Layout layout() {
    return layout;
  }

  public String description() {
    return description;
  }

  /** Whether it follows VO2 each second from the past alone, and so can run during a test. */
  public boolean isLive() {
    return this == WEARABLE_VO2 || this == TREADMILL_NETWORK;
  }

  /** The channels to use; empty if the data decide. */
  List<String> inputs(List<String> chosen) {
    List<String> fixed =
        switch (this) {
          case TREADMILL_NETWORK -> List.of("speed", "grade", "hr");
          case TREADMILL_STEADY -> List.of("speed", "grade");
          default -> chosen.stream().distinct().toList();
        };
    if (!chosen.isEmpty() && !Set.copyOf(chosen).equals(Set.copyOf(fixed))) {
      throw new BadInputException(Keys.of(this) + " always uses " + String.join(", ", fixed));
    }
    return fixed;
  }

  double[][] features(Bout bout, List<String> inputs) {
    return switch (this) {
      case WEARABLE_VO2 -> Features.lagged(bout, inputs);
      case RANDOM_FOREST -> Features.slow(bout, inputs);
      case TREADMILL_NETWORK -> Treadmill.transientRows(bout);
      case TREADMILL_STEADY -> Treadmill.steadyRows(bout);
      case GAIT_ENERGY, GAIT_LINEAR, GAIT_NETWORK, GAIT_LSTM -> bout.rows();
    };
  }

  /** What is learnt. Scores always use the unfiltered values. */
  double[] trainingTargets(Bout bout) {
    return this == RANDOM_FOREST ? Features.slow(bout.timesS(), bout.targets()) : bout.targets();
  }

  Regressor fit(Examples examples, Effort effort) {
    return switch (this) {
      case WEARABLE_VO2 -> Learners.laggedRidge(examples, Features.LAGS, effort);
      case GAIT_ENERGY -> Learners.gaitRidge(examples, layout.bins(), effort);
      case RANDOM_FOREST -> Learners.forest(examples, effort);
      case TREADMILL_NETWORK -> Learners.smallNetwork(examples, TREADMILL_UNITS, effort);
      case TREADMILL_STEADY -> Learners.smallNetwork(examples, 1, effort);
      case GAIT_LINEAR -> Learners.leastSquares(examples);
      case GAIT_NETWORK -> Learners.deepNetwork(examples, effort);
      case GAIT_LSTM -> Learners.lstm(examples, layout.bins(), effort);
    };
  }
}
