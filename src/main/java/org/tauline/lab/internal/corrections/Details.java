package org.tauline.lab.internal.corrections;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tauline.archive.Participant;
import org.tauline.files.read.FileFacts;
import org.tauline.signal.Control;
import org.tauline.signal.Limits;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;

/** Compares and joins participants' details. */
public final class Details {
  static final String MASS = "mass";

  /** What a history calls the details. */
  static final Set<String> NAMES = inWords(Participant.coded("anyone")).keySet();

  private static final double HEIGHT_TOLERANCE_CM = 3;

  private Details() {}

  /** Whether two records are unlikely to be of one person. */
  public static boolean differ(Participant a, Participant b) {
    return Math.abs(a.heightCm() - b.heightCm()) > HEIGHT_TOLERANCE_CM
        || (a.sex() != b.sex()
            && a.sex() != Participant.Sex.UNSPECIFIED
            && b.sex() != Participant.Sex.UNSPECIFIED);
  }

  static Map<String, String> inWords(Participant person) {
    Map<String, String> words = new TreeMap<>();
    words.put(MASS, known(person.massKg(), " kg"));
    words.put("height", known(person.heightCm(), " cm"));
    words.put("age", known(person.ageYears(), " years"));
    words.put("sex", person.sex() == Participant.Sex.UNSPECIFIED ? "" : Keys.of(person.sex()));
    words.put("limits", inWords(person.limits()));
    words.put("screened", person.screened() ? "yes" : "no");
    words.put("consented", person.consented() ? "yes" : "no");
    words.put("participant's notes", person.notes());
    return words;
  }

  /** Such as "power_w 300, heart_rate_per_min 185". */
  public static String inWords(Limits limits) {
    return limits.toYaml().entrySet().stream()
        .map(
            limit ->
                limit.getKey()
                    + " "
                    + (limit.getValue() instanceof Double most
                        ? Numbers.plain(most)
                        : limit.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String known(double value, String unit) {
    return Double.isNaN(value) ? "" : Numbers.plain(value) + unit;
  }

  /** The participant, with an unknown mass, height, age or sex taken from another record. */
  static Participant completed(Participant person, Participant other) {
    return new FileFacts(
            other.massKg(), other.heightCm(), other.ageYears(), other.sex(), Optional.empty())
        .complete(person);
  }

  /** One record for two. The kept one's details hold, but of each limit the stricter does. */
  public static Participant merged(Participant kept, Participant other) {
    Participant known = completed(kept, other);
    return new Participant(
        kept.code(),
        known.massKg(),
        known.heightCm(),
        known.ageYears(),
        known.sex(),
        stricter(kept.limits(), other.limits()),
        kept.screened(),
        kept.consented(),
        Stream.of(kept.notes(), other.notes())
            .filter(notes -> !notes.isBlank())
            .distinct()
            .collect(Collectors.joining("; ")));
  }

  private static Limits stricter(Limits a, Limits b) {
    Map<Control, Limits.Range> ranges = new TreeMap<>(a.ranges());
    b.ranges().forEach((control, range) -> ranges.merge(control, range, Details::overlap));
    return new Limits(
        ranges,
        Math.min(a.maxAccelerationMS2(), b.maxAccelerationMS2()),
        Math.min(a.maxHeartRatePerMin(), b.maxHeartRatePerMin()));
  }

  private static Limits.Range overlap(Limits.Range a, Limits.Range b) {
    return new Limits.Range(Math.max(a.least(), b.least()), Math.min(a.most(), b.most()));
  }
}
