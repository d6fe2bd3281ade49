package org.tauline.signal.internal;

import static org.tauline.signal.internal.ChannelType.Trait.ALIGNS;
import static org.tauline.signal.internal.ChannelType.Trait.CALORIMETRY;
import static org.tauline.signal.internal.ChannelType.Trait.MODEL_INPUT;
import static org.tauline.signal.internal.ChannelType.Trait.PHYSIOLOGICAL;
import static org.tauline.signal.internal.ChannelType.Trait.ZERO_WHEN_IDLE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tauline.signal.Channel;
import org.tauline.text.Numbers;

/**
 * The catalogue of channels that Tauline knows. A new channel is one more entry.
 *
 * <p>An entry has the channel, its label, the decimals to show, its plausible range, its units, the
 * headings that mean it, and its traits. A heading with a question mark is so short or common that
 * it counts only beside one of the units. Where two entries share a heading, the first is tried
 * first.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists and sets are unmodifiable.
public enum ChannelType {
  HR(
      Channel.HR,
      "Heart rate",
      0,
      20,
      260,
      Unit.own("1/min", "1min bpm bmin beatsmin smin lpm ppm battmin slagmin"),
      "hr hf fc hrate heartrate hrdata matchedhr puls pulse pulserate herzfrequenz frequencecardiaque frecuenciacardiaca hartslag hartfrequentie",
      PHYSIOLOGICAL,
      ALIGNS,
      MODEL_INPUT,
      ZERO_WHEN_IDLE),
  POWER(
      Channel.POWER,
      "Power",
      0,
      0,
      3000,
      Unit.WATTS,
      "power wr workrate workr watt watts leistung puissance potencia potenza vermogen effekt bikepower powerperrevolution"
          + " p? w? load? load1? last? work? workload? charge? carga? carico? belastung? belasting? belastning?",
      ALIGNS,
      MODEL_INPUT,
      ZERO_WHEN_IDLE),
  SPEED(
      Channel.SPEED,
      "Speed",
      2,
      0,
      30,
      Unit.VELOCITY,
      "speed velocity beltspeed treadmillspeed tmspd tmspeed geschw geschwindigkeit vitesse velocidad velocita snelheid hastighet kmh? kph? mph? v? load1?",
      ALIGNS,
      MODEL_INPUT,
      ZERO_WHEN_IDLE),
  GRADE(
      Channel.GRADE,
      "Grade",
      1,
      0,
      60,
      Unit.PERCENT,
      "grade incline gradient tmgrd tmgrade tmelv tmelev steig steigung pente pendiente pendenza helling slope? elevation? elev? g? load2?",
      MODEL_INPUT),
  VE(
      Channel.VE,
      "Ventilation",
      1,
      1,
      300,
      Unit.AIR_FLOW,
      "ve ventilation minuteventilation minutevolume vdote amv",
      PHYSIOLOGICAL,
      ALIGNS,
      MODEL_INPUT),
  BREATH_RATE(
      Channel.BREATH_RATE,
      "Breathing rate",
      0,
      3,
      120,
      Unit.own("1/min", "1min bpm bmin brmin rpm breathsmin brpm respmin cmin"),
      "bf rf af fr rr fb breathingrate breathrate breathingfrequency respiratoryrate respirationrate resprate atemfrequenz br? f?",
      PHYSIOLOGICAL,
      ALIGNS,
      MODEL_INPUT),
  VO2(
      Channel.VO2,
      "Oxygen uptake",
      0,
      30,
      9000,
      Unit.GAS_FLOW,
      "vo2 vo2abs absvo2 vo2absolute absolutevo2 oxygenuptake o2uptake oxygenconsumption vdoto2 v02 sauerstoffaufnahme",
      CALORIMETRY,
      PHYSIOLOGICAL,
      ALIGNS),
  VO2_PER_KG(
      new Channel("vo2_kg", "mL/kg/min"),
      "Oxygen uptake per kilogram",
      1,
      1,
      100,
      Unit.own("mL/kg/min", "mlkgmin mlminkg mlkgm mlkg mlkgmn"),
      "vo2kg vo2rel relvo2 vo2relative relativevo2 vo2perkg vo2",
      CALORIMETRY),
  VCO2(
      Channel.VCO2,
      "Carbon dioxide output",
      0,
      20,
      10_000,
      Unit.GAS_FLOW,
      "vco2 vco2abs absvco2 co2output vdotco2 vc02",
      CALORIMETRY,
      PHYSIOLOGICAL),
  VT(
      new Channel("vt", "L"),
      "Tidal volume",
      2,
      0.05,
      6,
      Unit.VOLUME,
      "vt tidalvolume vtex vc? tv?"),
  RER(
      new Channel("rer", ""),
      "Gas exchange ratio",
      2,
      0.4,
      2.5,
      Unit.own("ratio", "ratio"),
      "rer rq qr r"),
  RR(
      Channel.RR,
      "Interval between heart beats",
      0,
      250,
      2500,
      Unit.INTERVAL,
      "rr rri rrinterval rrintervals ibi nninterval",
      ZERO_WHEN_IDLE),
  CADENCE(
      Channel.CADENCE,
      "Cadence",
      0,
      0,
      300,
      Unit.STEPS,
      "cadence cad steprate stepfrequency kadenz cadencia",
      ALIGNS,
      MODEL_INPUT,
      ZERO_WHEN_IDLE),
  PEDAL_RATE(
      Channel.PEDAL_RATE,
      "Pedal rate",
      0,
      0,
      250,
      Unit.own("1/min", "rpm 1min umin revmin trmin"),
      "rpm pedalrate revolution revolutions drehzahl trittfrequenz umdrehungen cadence? cad? load2? speed?",
      ALIGNS,
      ZERO_WHEN_IDLE),
  ACCELERATION(
      Channel.ACCELERATION,
      "Acceleration without gravity",
      2,
      0,
      4,
      Unit.GRAVITY,
      "acc hipacc activity?",
      ALIGNS,
      MODEL_INPUT),
  ACCELERATION_X(Channel.ACCELERATION_X, "Acceleration along x", 2, 0, 4, Unit.GRAVITY, axis("x")),
  ACCELERATION_Y(Channel.ACCELERATION_Y, "Acceleration along y", 2, 0, 4, Unit.GRAVITY, axis("y")),
  ACCELERATION_Z(Channel.ACCELERATION_Z, "Acceleration along z", 2, 0, 4, Unit.GRAVITY, axis("z")),
  CARDIAC_OUTPUT(
      Channel.CARDIAC_OUTPUT,
      "Cardiac output",
      1,
      1,
      50,
      Unit.BLOOD_FLOW,
      "cardiacoutput qt? co? dc? hzv? q?",
      ZERO_WHEN_IDLE),
  METABOLIC_POWER(
      Channel.METABOLIC_POWER,
      "Metabolic power",
      0,
      20,
      4000,
      Unit.WATTS,
      "metabolicpower metabolics? metabolicrate? metaboliccost?",
      CALORIMETRY),
  PETO2(new Channel("peto2", "mmHg"), "End-tidal O2", 0, 30, 750, Unit.PRESSURE, "peto2"),
  PETCO2(new Channel("petco2", "mmHg"), "End-tidal CO2", 0, 10, 90, Unit.PRESSURE, "petco2"),
  SPO2(new Channel("spo2", "%"), "SpO2", 0, 40, 100, Unit.PERCENT, "spo2 o2sat", ZERO_WHEN_IDLE),
  SMO2(new Channel("smo2", "%"), "SmO2", 0, 1, 100, Unit.PERCENT, "smo2 smo2live tsi tsi% sto2");

  /** What sets a channel apart. */
  public enum Trait {
    /** A calorimeter measures it, so a table with it holds breaths and no model takes it in. */
    CALORIMETRY,
    /** The body sets it, so it differs between two runs of a protocol, and is never zero. */
    PHYSIOLOGICAL,
    /** Two instruments measure it alike and without delay, so it can align their recordings. */
    ALIGNS,
    /** A table with it can feed a model. */
    MODEL_INPUT,
    /** Carts fill it with zeros when nothing is connected. */
    ZERO_WHEN_IDLE
  }

  private final Channel channel;
  private final String label;
  private final int decimals;
  private final double min;
  private final double max;
  private final List<Unit> units;
  private final Set<String> aliases;
  private final Set<Trait> traits;

  ChannelType(
      Channel channel,
      String label,
      int decimals,
      double min,
      double max,
      List<Unit> units,
      String aliases,
      Trait... traits) {
    this.channel = channel;
    this.label = label;
    this.decimals = decimals;
    this.min = min;
    this.max = max;
    this.units = units;
    this.aliases = Set.of(aliases.split(" ", 0));
    this.traits = Set.of(traits);
  }

  private static String axis(String axis) {
    return "acc# accel# acceleration# accelerometer# #?".replace("#", axis);
  }

  public static Optional<ChannelType> named(String channelName) {
    return Arrays.stream(values())
        .filter(type -> type.channel.name().equals(channelName))
        .findAny();
  }

  /** Empty for a channel that is not known, or not in its own unit. */
  public static Optional<ChannelType> of(Channel channel) {
    return named(channel.name()).filter(type -> type.channel.equals(channel));
  }

  /** The names of the channels with a trait. */
  public static List<String> names(Trait trait) {
    return Arrays.stream(values())
        .filter(type -> type.is(trait))
        .map(type -> type.channel.name())
        .toList();
  }

  /** The name, marked if it is a known channel's, so that no analysis takes the values for it. */
  public static String rawName(String channelName) {
    return named(channelName).isPresent() ? channelName + "_raw" : channelName;
  }

  public Channel channel() {
    return channel;
  }

  public String label() {
    return label;
  }

  /** A value with the decimals that it deserves, and no unit. */
  public String format(double value) {
    return Numbers.fixed(value, decimals);
  }

  /** The unit as a display shows it beside a value. */
  public String displayUnit() {
    return this == PEDAL_RATE ? "rpm" : channel.unit().replace("1/min", "/min");
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** The channel's own unit comes first. */
  public List<Unit> units() {
    return units;
  }

  /** Whether a heading, in lower-case letters and digits, means this channel by itself. */
  public boolean hasAlias(String key) {
    return aliases.contains(key);
  }

  /** Whether a heading means this channel when one of its units stands beside it. */
  public boolean hasAliasWithUnit(String key) {
    return aliases.contains(key + "?");
  }

  /** Whether a recording's typical size, in the channel's own unit, can be right. */
  public boolean isPlausible(double size) {
    return size >= min && size <= max;
  }
}
