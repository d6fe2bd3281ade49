package org.tauline.protocol.internal.hand;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;

/** Tells which of a file's columns hold values that were taken by hand. */
public final class HandColumns {
  /** More values than this come from a sensor. */
  public static final int MAX_VALUES = 100;

  private static final List<String> SYSTOLIC = List.of("sbp", "systolic", "sys");
  private static final List<String> DIASTOLIC = List.of("dbp", "diastolic", "dia");

  private HandColumns() {}

  /** Whether a stream holds such values and nothing else. */
  public static boolean isSheet(DataStream stream) {
    return stream.sampleCount() <= MAX_VALUES
        && !stream.info().channels().isEmpty()
        && stream.info().channels().stream()
            .allMatch(channel -> quantity(channel).isPresent() || isDiastolic(channel));
  }

  public static boolean isDiastolic(Channel channel) {
    return isNamed(channel, DIASTOLIC);
  }

  public static Optional<HandQuantity> quantity(Channel channel) {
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
