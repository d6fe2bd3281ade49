package org.tauline.files.read.internal.format;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.tauline.files.read.internal.table.Heading;
import org.tauline.signal.Channel;
import org.tauline.signal.internal.ChannelType;

/** Turns the record messages of a FIT file into points, with packed and developer fields. */
final class FitRecords {
  private static final int ALTITUDE = 2;
  private static final int DISTANCE = 5;
  private static final int SPEED = 6;
  private static final int PACKED_SPEED_AND_DISTANCE = 8;
  private static final int CYCLES = 18;
  private static final int TOTAL_CYCLES = 19;
  private static final int PACKED_ACCUMULATED_POWER = 28;
  private static final int ACCUMULATED_POWER = 29;
  private static final int MUSCLE_OXYGEN = 57;
  private static final int ENHANCED_SPEED = 73;
  private static final int ENHANCED_ALTITUDE = 78;
  private static final int WHOLE_BREATH_RATE = 99;
  private static final int BREATH_RATE = 108;
  private static final double PACKED_SPEED_PER_M_S = 100;
  private static final double PACKED_DISTANCE_PER_M = 16;

  private record Described(FitQuantity quantity, int type) {}

  private final Points points;
  private final Map<Integer, Described> developerFields = new HashMap<>();

  /** The counters of which a record may give only the lowest bits, by their field. */
  private final Map<Integer, Double> totals = new HashMap<>();

  /** The one developer field that is also muscle oxygen. An app may record several sensors. */
  private String muscleOxygenName = "";

  FitRecords(Points points) {
    this.points = points;
  }

  void startFile() {
    developerFields.clear();
    totals.clear();
    points.startPart();
  }

  /** Takes the message that describes a developer field. */
  void describe(FitMessage description) {
    String name = Heading.channelName(description.text(3));
    Channel channel =
        new Channel(
            name.isEmpty() ? "_raw" : ChannelType.rawName(name),
            description.text(8).replaceAll("\\p{Cc}", " "));
    double scale = description.value(6);
    double offset = description.value(7);
    FitQuantity quantity =
        new FitQuantity(channel, scale > 0 ? scale : 1, Double.isNaN(offset) ? 0 : offset);
    if (!description.text(3).isEmpty() && description.code(2) >= 0) {
      developerFields.put(
          key(description.code(0), description.code(1)),
          new Described(quantity, description.code(2) & 0x1F));
      boolean isMuscleOxygen =
          description.code(15) == MUSCLE_OXYGEN
              || (name.contains("smo2") && channel.unit().matches("(?i)%|percent"));
      boolean ofRecords = description.code(14) < 0 || description.code(14) == FitFile.RECORD;
      boolean isSummary = name.matches("(.*_)?(avg|average|min|max|lap)(_.*)?");
      if (isMuscleOxygen && ofRecords && !isSummary && muscleOxygenName.isEmpty()) {
        muscleOxygenName = channel.name();
      }
    }
  }

  private static int key(int developer, int number) {
    return (developer << 8) | number;
  }

  void add(FitMessage record) {
    points.add(record.timeS());
    for (FitMessage.Field field : record.definition().fields()) {
      FitQuantity quantity = FitQuantity.OF_RECORDS.get(field.number());
      if (quantity != null && !isSuperseded(record, field.number())) {
        points.put(quantity.channel(), quantity.of(record.value(field)));
      }
    }
    addPacked(record);
    if (Double.isNaN(record.value(BREATH_RATE))) {
      points.put(Channel.BREATH_RATE, record.value(WHOLE_BREATH_RATE));
    }
    for (FitMessage.DeveloperField field : record.definition().developerFields()) {
      Described described = developerFields.get(key(field.developer(), field.number()));
      if (described != null) {
        Channel channel = described.quantity.channel();
        double value = described.quantity.of(record.value(field.as(described.type)));
        points.put(channel, value);
        if (channel.name().equals(muscleOxygenName)) {
          putMuscleOxygen(value);
        }
      }
    }
    putMuscleOxygen(quantity(MUSCLE_OXYGEN).of(record.value(MUSCLE_OXYGEN)));
  }

  /** An enhanced field has a wider range than the plain one of the same quantity. */
  private static boolean isSuperseded(FitMessage record, int field) {
    return (field == SPEED && !Double.isNaN(record.value(ENHANCED_SPEED)))
        || (field == ALTITUDE && !Double.isNaN(record.value(ENHANCED_ALTITUDE)));
  }

  private void putMuscleOxygen(double percent) {
    // Apps write zero until the sensor is found.
    points.put(ChannelType.SMO2.channel(), percent > 0 && percent <= 100 ? percent : Double.NaN);
  }

  private void addPacked(FitMessage record) {
    int[] packed = record.twelveBitValues(PACKED_SPEED_AND_DISTANCE);
    if (packed.length == 2
        && Double.isNaN(record.value(SPEED))
        && Double.isNaN(record.value(ENHANCED_SPEED))) {
      points.put(Channel.SPEED, packed[0] / PACKED_SPEED_PER_M_S);
    }
    count(record, DISTANCE, packed.length == 2 ? packed[1] : Double.NaN, 12, PACKED_DISTANCE_PER_M);
    count(record, TOTAL_CYCLES, record.value(CYCLES), 8, 1);
    count(record, ACCUMULATED_POWER, record.value(PACKED_ACCUMULATED_POWER), 16, 1);
  }

  /** Keeps a total, from its own field or else from the lowest bits of its counter. */
  private void count(FitMessage record, int field, double lowBits, int bits, double countsPerUnit) {
    double stated = quantity(field).of(record.value(field));
    if (Double.isFinite(stated)) {
      totals.put(field, Math.floor(stated * countsPerUnit));
    } else if (Double.isFinite(lowBits)) {
      double total = FitDecoder.rolledOn(totals.getOrDefault(field, 0.0), (long) lowBits, bits);
      totals.put(field, total);
      points.put(quantity(field).channel(), total / countsPerUnit);
    }
  }

  private static FitQuantity quantity(int field) {
    return Objects.requireNonNull(FitQuantity.OF_RECORDS.get(field));
  }
}
