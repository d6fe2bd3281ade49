package org.tauline.protocol.internal.hand;

import static org.tauline.text.internal.Problems.refusal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tauline.protocol.PlacedStage;
import org.tauline.protocol.Role;
import org.tauline.protocol.Timeline;
import org.tauline.text.BadInputException;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;
import org.tauline.text.Spelling;

/** When a protocol asks for a value. A stage is given by its name or role; empty means all. */
sealed interface Ask {
  int MIN_INTERVAL_S = 10;

  Pattern STAGE_END = Pattern.compile("(?i)at (?:stage[ -]end|(?:the )?end of (.+))");
  Pattern EVERY = Pattern.compile("(?i)every (.+?)(?: in (.+))?");
  Pattern AFTER = Pattern.compile("(?i)after (?:the )?(effort|test)(?: (?:at )?(.+))?");
  Pattern AT = Pattern.compile("(?i)at (.+)");

  /** Refuses a stage or a time that the protocol does not have. */
  Stream<Occasion> occasions(Timeline timeline);

  record AtStageEnd(String stage) implements Ask {
    @Override
    public Stream<Occasion> occasions(Timeline timeline) {
      return stages(timeline, stage).map(each -> Occasion.endOfStage(each.index() + 1));
    }
  }

  record Every(int intervalS, String stage) implements Ask {
    @Override
    public Stream<Occasion> occasions(Timeline timeline) {
      List<Occasion> all =
          stage.isEmpty()
              ? between(0, timeline.durationS()).toList()
              : stages(timeline, stage)
                  .flatMap(each -> between(each.startS(), each.endS()))
                  .toList();
      if (all.isEmpty()) {
        throw refusal(
            "bad-ask",
            "{} is shorter than {:clock}",
            stage.isEmpty() ? "the protocol" : stage,
            intervalS);
      }
      return all.stream();
    }

    private Stream<Occasion> between(int fromS, int toS) {
      return IntStream.rangeClosed(1, (toS - fromS) / intervalS)
          .mapToObj(count -> new Occasion(Occasion.Kind.PROTOCOL_TIME, fromS + count * intervalS));
    }
  }

  record AtTimes(Occasion.Kind from, List<Integer> timesS) implements Ask {
    @Override
    public Stream<Occasion> occasions(Timeline timeline) {
      int lastS = from == Occasion.Kind.PROTOCOL_TIME ? timeline.durationS() : Occasion.MAX_AFTER_S;
      for (int timeS : timesS) {
        if (timeS < 0 || timeS > lastS) {
          throw refusal("bad-ask", "{:clock} is not from 0:00 to {}", timeS, Numbers.clock(lastS));
        }
      }
      return timesS.stream().map(timeS -> new Occasion(from, timeS));
    }
  }

  /** Reads what follows the quantity, such as "every 2:00 in ramp". */
  static Ask parse(String words) {
    Matcher stageEnd = STAGE_END.matcher(words);
    if (stageEnd.matches()) {
      return new AtStageEnd(group(stageEnd, 1, "").replaceFirst("(?i)^(each|every) stage$", ""));
    }
    Matcher every = EVERY.matcher(words);
    if (every.matches()) {
      int intervalS = Occasion.seconds(every.group(1));
      if (intervalS < MIN_INTERVAL_S) {
        throw refusal("bad-ask", "leave at least {} s between values", MIN_INTERVAL_S);
      }
      return new Every(intervalS, group(every, 2, ""));
    }
    Matcher after = AFTER.matcher(words);
    if (after.matches()) {
      return new AtTimes(
          Keys.parse(Occasion.Kind.class, "after " + after.group(1)), times(group(after, 2, "0")));
    }
    Matcher at = AT.matcher(words);
    if (at.matches()) {
      return new AtTimes(Occasion.Kind.PROTOCOL_TIME, times(at.group(1)));
    }
    throw unreadable();
  }

  static BadInputException unreadable() {
    return refusal(
        "bad-ask",
        "say what and when, as in 'rpe at stage end', 'bp every 2:00', 'lactate at 5:00 10:00' or"
            + " 'reason after effort'; or define a quantity, as in 'glucose in mmol/L from 3 to 15'");
  }

  private static List<Integer> times(String words) {
    return Pattern.compile("(?i)(?: and |, ?(?=\\d+:)|,? )(?!s\\b|min\\b)")
        .splitAsStream(words)
        .map(Occasion::seconds)
        .toList();
  }

  private static String group(Matcher matcher, int number, String otherwise) {
    return Optional.ofNullable(matcher.group(number)).orElse(otherwise);
  }

  private static Stream<PlacedStage> stages(Timeline timeline, String wanted) {
    List<PlacedStage> named =
        timeline.stages().stream()
            .filter(stage -> wanted.isEmpty() || stage.name().equalsIgnoreCase(wanted))
            .toList();
    if (!named.isEmpty()) {
      return named.stream();
    }
    Optional<Role> role = Keys.find(Role.class, wanted);
    List<PlacedStage> inRole =
        timeline.stages().stream().filter(stage -> role.equals(Optional.of(stage.role()))).toList();
    if (inRole.isEmpty()) {
      List<String> known =
          timeline.stages().stream()
              .flatMap(
                  stage -> Stream.of(stage.name().toLowerCase(Locale.ROOT), Keys.of(stage.role())))
              .distinct()
              .toList();
      throw refusal(
          "bad-ask",
          "no stage has the name or role '{stage}'; {}",
          wanted,
          Spelling.mend(wanted, known));
    }
    return inRole.stream();
  }
}
