package org.tauline.files.read.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.tauline.files.read.internal.table.ColumnMeanings.Source;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.Problem;

/** Gathers a table's evidence for the {@link CadenceRule}, and heads the column accordingly. */
record Cadences(List<Source> sources, Sport sport, Remarks remarks) {
  private static final Heading STEPS = new Heading("Cadence", "steps/min");
  private static final Heading STRIDES = new Heading("Cadence", "strides/min");
  private static final Heading PEDALS = new Heading("Pedal rate", "rpm");
  private static final Set<String> OPEN_UNITS = Set.of("", "1min", "rpm", "spm");
  private static final Pattern GAIT =
      Pattern.compile("stride|steplength|groundcontact|stancetime|verticaloscillation");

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
    CadenceRule.Verdict verdict = rule(unit, rate).verdict();
    return switch (verdict.counts()) {
      case PEDALS -> taken(PEDALS, source, verdict.doubt(), "cadence:strides/min", "pedal_rate");
      case STEPS -> taken(STEPS, source, verdict.doubt(), "pedal_rate");
      case STRIDES -> taken(STRIDES, source, verdict.doubt(), "cadence:steps/min", "pedal_rate");
      case STROKES -> setAside(source, "counts strokes in this sport");
      case UNCLEAR -> setAside(source, verdict.doubt());
    };
  }

  private CadenceRule rule(String unit, double perMin) {
    CadenceRule.Label label =
        switch (unit) {
          case "rpm" -> CadenceRule.Label.RPM;
          case "spm" -> CadenceRule.Label.SPM;
          default -> CadenceRule.Label.NONE;
        };
    return new CadenceRule(
        sport == Sport.UNKNOWN && measuresGait() ? Sport.ON_FOOT : sport,
        label,
        perMin,
        usual(ChannelType.SPEED) * 60 / perMin,
        unit.isEmpty() ? has(ChannelType.POWER) : !Double.isNaN(usual(ChannelType.POWER)));
  }

  private Optional<Heading> taken(Heading meant, Source source, String doubt, String... others) {
    if (!doubt.isEmpty()) {
      warn(source, doubt, others);
    }
    return Optional.of(meant);
  }

  private boolean measuresGait() {
    return sources.stream()
        .filter(other -> GAIT.matcher(other.heading().key()).find())
        .anyMatch(other -> ColumnMath.hasSize(other.values()));
  }

  private boolean has(ChannelType type) {
    return sources.stream().anyMatch(other -> other.heading().types().contains(type));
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
