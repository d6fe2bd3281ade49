package org.tauline.files.read.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.tauline.files.read.internal.table.ColumnMeanings.Source;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.Numbers;
import org.tauline.text.Problem;

/** Tells whether a column called cadence counts steps, strides or turns of the pedals. */
record Cadences(List<Source> sources, Sport sport, Remarks remarks) {
  private static final Heading STEPS = new Heading("Cadence", "steps/min");
  private static final Heading STRIDES = new Heading("Cadence", "strides/min");
  private static final Heading PEDALS = new Heading("Pedal rate", "rpm");
  private static final Set<String> OPEN_UNITS = Set.of("", "1min", "rpm", "spm");
  private static final Pattern GAIT =
      Pattern.compile("stride|steplength|groundcontact|stancetime|verticaloscillation");

  /** Above this rate a person runs in steps; strides and pedals are slower. */
  private static final double RUNNING_STEPS_PER_MIN = 135;

  /** Nobody runs at fewer steps a minute. */
  private static final double MOST_STRIDES_PER_MIN = 115;

  private static final double SLOWEST_RUN_M_S = 2.3;
  private static final double FASTEST_LONG_RUN_M_S = 5.5;
  private static final double SLOWEST_SURE_RIDE_M_S = 7;

  /** The heading to read the column under; empty if it must not be used. */
  Optional<Heading> heading(Source source) {
    String unit = Heading.unitKey(source.heading().unit());
    double rate = ColumnMath.medianSize(source.values());
    if (!OPEN_UNITS.contains(unit) || source.heading().key().startsWith("step")) {
      return Optional.of(source.heading());
    }
    if (Double.isNaN(rate)) {
      return Optional.of(unit.isEmpty() && has(ChannelType.POWER) ? PEDALS : source.heading());
    }
    return switch (sport) {
      case CYCLING -> Optional.of(PEDALS);
      case STROKES -> setAside(source, "counts strokes in this sport");
      case RUNNING, ON_FOOT -> Optional.of(onFoot(source, unit, rate));
      case UNKNOWN ->
          measuresGait() ? Optional.of(onFoot(source, unit, rate)) : byValues(source, unit, rate);
    };
  }

  private Heading onFoot(Source source, String unit, double rate) {
    if (rate > MOST_STRIDES_PER_MIN) {
      return STEPS;
    }
    if (unit.equals("rpm")) {
      return STRIDES;
    }
    double speed = speedMetresPerS();
    if (Double.isNaN(speed) ? sport != Sport.RUNNING : speed < SLOWEST_RUN_M_S) {
      return STEPS;
    }
    String reason = "is too slow for a run's steps at about %s, so it was read as strides";
    warn(source, reason.formatted(Numbers.fixed(rate, 0)), "cadence:steps/min");
    return STRIDES;
  }

  private Optional<Heading> byValues(Source source, String unit, double rate) {
    double speed = speedMetresPerS();
    boolean powered =
        unit.isEmpty() ? has(ChannelType.POWER) : !Double.isNaN(usual(ChannelType.POWER));
    boolean mayBePedals = !unit.equals("spm") && rate <= RUNNING_STEPS_PER_MIN;
    if (unit.equals("rpm") || (mayBePedals && (powered || speed > SLOWEST_SURE_RIDE_M_S))) {
      if (speed >= SLOWEST_RUN_M_S && speed <= FASTEST_LONG_RUN_M_S) {
        String reason = "was read as a pedal rate, but at this speed it may be a run's strides";
        warn(source, reason, "cadence:strides/min", "pedal_rate");
      }
      return Optional.of(PEDALS);
    }
    return rate <= MOST_STRIDES_PER_MIN && speed >= SLOWEST_RUN_M_S
        ? setAside(source, "is too slow for steps at this speed")
        : Optional.of(source.heading());
  }

  private boolean measuresGait() {
    return sources.stream()
        .filter(other -> GAIT.matcher(other.heading().key()).find())
        .anyMatch(other -> ColumnMath.medianSize(other.values()) > 0);
  }

  private boolean has(ChannelType type) {
    return sources.stream().anyMatch(other -> other.heading().types().contains(type));
  }

  private double speedMetresPerS() {
    return usual(ChannelType.SPEED);
  }

  /** In the channel's own unit; NaN if no column gives it. */
  private double usual(ChannelType type) {
    for (Source other : sources) {
      if (other.heading().types().contains(type)) {
        double bare = type.units().size() == 1 ? 1 : Double.NaN;
        double factor = other.heading().unitOf(type).map(unit -> unit.factor()).orElse(bare);
        double size = ColumnMath.medianSize(other.values()) * factor;
        if (!Double.isNaN(size)) {
          return size;
        }
      }
    }
    return Double.NaN;
  }

  private Optional<Heading> setAside(Source source, String reason) {
    warn(source, reason + ", so it is kept but not used", "cadence:strides/min", "pedal_rate");
    return Optional.empty();
  }

  private void warn(Source source, String reason, String... meanings) {
    String sentence = "Column " + Remarks.quote(source.heading().toString()) + " " + reason;
    remarks.warnings.add(
        Remarks.mappable(Problem.of("cadence-unclear", sentence), source.index(), meanings));
  }
}
