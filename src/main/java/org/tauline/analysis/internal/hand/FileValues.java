package org.tauline.analysis.internal.hand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Recording;
import org.tauline.signal.Series;
import org.tauline.signal.StreamInfo;
import org.tauline.text.Numbers;

/** Finds values that were taken by hand and came in a file, such as a sheet of lactate and RPE. */
public final class FileValues {
  /** Below the number of any typed value, which therefore corrects a file's. */
  private static final int NUMBER = 0;

  /** More values than this come from a sensor. */
  private static final int MAX_VALUES = 100;

  private static final List<String> SYSTOLIC = List.of("sbp", "systolic", "sys");
  private static final List<String> DIASTOLIC = List.of("dbp", "diastolic", "dia");

  private FileValues() {}

  /** Whether a stream holds such values and nothing else. */
  public static boolean isSheet(DataStream stream) {
    return stream.sampleCount() <= MAX_VALUES
        && !stream.info().channels().isEmpty()
        && stream.info().channels().stream()
            .allMatch(channel -> quantity(channel).isPresent() || isNamed(channel, DIASTOLIC));
  }

  static List<HandValue> of(Recording recording) {
    List<HandValue> values = new ArrayList<>();
    for (DataStream stream : recording.streams()) {
      if (!stream.name().equals(StreamInfo.BREATHS) && !stream.info().isFast()) {
        values.addAll(of(stream));
      }
    }
    return values;
  }

  /** A second column of one kind, as of RPE for the legs and for breathing, keeps its own name. */
  private static List<HandValue> of(DataStream stream) {
    List<HandValue> values = new ArrayList<>();
    Set<String> found = new HashSet<>();
    for (Channel channel : stream.info().channels()) {
      quantity(channel)
          .map(
              kind ->
                  found.add(kind.name())
                      ? kind
                      : HandQuantity.stored(ownName(channel, kind), channel.unit()))
          .ifPresent(quantity -> values.addAll(of(stream, channel, quantity)));
    }
    return values;
  }

  private static String ownName(Channel channel, HandQuantity kind) {
    return channel.name().equals(kind.name()) ? kind.name() + "_2" : channel.name();
  }

  private static List<HandValue> of(DataStream stream, Channel channel, HandQuantity quantity) {
    Series column = stream.series(channel.name()).orElse(Series.EMPTY);
    // Sheets have zero for a value that was not taken, but zero is a point on the CR10 scale.
    Series taken = quantity.equals(HandQuantity.CR10) ? column : column.positive();
    if (taken.size() > MAX_VALUES) {
      return List.of();
    }
    List<HandValue> values = new ArrayList<>();
    for (int i = 0; i < taken.size(); i++) {
      double timeS = taken.timeS(i);
      String value = Numbers.plain(taken.value(i));
      if (quantity.equals(HandQuantity.BLOOD_PRESSURE)) {
        value += diastolic(stream, timeS).map(mmHg -> "/" + Numbers.plain(mmHg)).orElse("");
      }
      values.add(new HandValue(quantity, value, timeS, Optional.empty(), NUMBER));
    }
    return values;
  }

  private static Optional<Double> diastolic(DataStream stream, double timeS) {
    return stream.info().channels().stream()
        .filter(channel -> isNamed(channel, DIASTOLIC))
        .flatMap(channel -> stream.series(channel.name()).stream())
        .map(all -> all.positive().between(timeS, timeS + TestTimes.SAME_S))
        .filter(found -> !found.isEmpty())
        .map(found -> found.value(0))
        .findFirst();
  }

  private static Optional<HandQuantity> quantity(Channel channel) {
    if (isNamed(channel, HandQuantity.CR10.names())) {
      return Optional.of(HandQuantity.CR10);
    }
    if (isNamed(channel, List.of("rpe", "borg"))) {
      return Optional.of(HandQuantity.RPE);
    }
    if (isNamed(channel, SYSTOLIC) && hasUnit(channel, "mmHg")) {
      return Optional.of(HandQuantity.BLOOD_PRESSURE);
    }
    if (isNamed(channel, List.of("lactate", "la", "lac", "bla"))) {
      return Optional.of(
          hasUnit(channel, "mmol/L", "mM", "mmol")
              ? HandQuantity.LACTATE
              : HandQuantity.stored("blood_lactate", channel.unit()));
    }
    return isNamed(channel, List.of("glucose"))
        ? Optional.of(HandQuantity.stored("glucose", channel.unit()))
        : Optional.empty();
  }

  private static boolean isNamed(Channel channel, List<String> words) {
    String[] own = channel.name().toLowerCase(Locale.ROOT).split("[^a-z0-9]+");
    return !Collections.disjoint(Arrays.asList(own), words);
  }

  /** A column without a unit is taken to have the usual one. */
  private static boolean hasUnit(Channel channel, String... spellings) {
    return channel.unit().isEmpty()
        || Arrays.stream(spellings).anyMatch(channel.unit()::equalsIgnoreCase);
  }
}
