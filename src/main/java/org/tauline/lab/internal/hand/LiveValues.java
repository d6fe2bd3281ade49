package org.tauline.lab.internal.hand;

import static org.tauline.text.internal.Problems.refusal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tauline.analysis.Findings;
import org.tauline.analysis.Settings;
import org.tauline.analysis.Trial;
import org.tauline.analysis.internal.hand.HandSheet;
import org.tauline.analysis.internal.hand.HandValue;
import org.tauline.analysis.internal.hand.TestTimes;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.lab.Analyses;
import org.tauline.lab.Lab;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.internal.hand.HandPlan;
import org.tauline.protocol.internal.hand.HandQuantity;
import org.tauline.session.Logbook;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;

/**
 * Asks for a run's values and takes them, the same in the terminal and in the window, during the
 * test and after it. It knows only the logbook, so nothing typed here can steer a machine.
 */
public final class LiveValues {
  /** A quantity that is typed again within this time corrects a slip of the finger. */
  private static final double CORRECTS_WITHIN_S = 20;

  /** A sample that is noted this near to one that is asked for is that one. */
  private static final double SAME_SAMPLE_S = 60;

  private record LastTyped(HandSheet.Box box, double atS) {}

  /** When the recording ended, on the session's clock and in real time. */
  private record End(double sessionS, double realS) {}

  private final Lab lab;
  private final Protocol protocol;
  private final HandPlan plan;
  private final Logbook logbook;
  private final LongSupplier storedSession;
  private final Clock realTime = new SystemClock();
  private final Map<HandQuantity, LastTyped> lastTyped = new HashMap<>();
  private List<Entry> questioned = List.of();
  private volatile @Nullable End end;
  private volatile @Nullable List<Event> storedEvents;

  /**
   * Refuses a plan that does not fit the protocol.
   *
   * @param storedSession waits until the session is stored, and gives its number
   */
  public LiveValues(
      Lab lab, Protocol protocol, Settings chosen, Logbook logbook, LongSupplier storedSession) {
    this.lab = lab;
    this.plan = HandSheet.plan(new Settings(protocol.analysis()).with(chosen));
    this.protocol = plan.putInto(protocol);
    this.logbook = logbook;
    this.storedSession = storedSession;
  }

  public HandPlan plan() {
    return plan;
  }

  /** From here on, time is real even for a simulated test, whose clock stops with its devices. */
  public void recordingEnded() {
    end = new End(logbook.nowS(), realTime.nowS());
  }

  /** Whether the recording has ended, so that values go into the stored session. */
  public boolean isOver() {
    return end != null;
  }

  /** The session's findings, if values were added after its report was made. */
  public Optional<Findings> newFindings() {
    return storedEvents == null
        ? Optional.empty()
        : Optional.of(
            new Analyses(lab)
                .analyse(lab.store().session(storedSession.getAsLong()), Settings.DEFAULTS));
  }

  /** What is asked for now, the oldest first. It never waits for a value that is being stored. */
  public List<Prompt> prompts() {
    double nowS = nowS();
    return Double.isNaN(nowS) ? List.of() : Prompt.on(sheet(List.of(), nowS), nowS);
  }

  /** How long until the next value that can be foreseen is due; empty if none is to come. */
  public Optional<Double> nextInS() {
    double nowS = nowS();
    return sheet(List.of(), nowS).boxes().stream()
        .filter(box -> box.isOpen() && box.timeS() > nowS)
        .findFirst()
        .map(box -> box.timeS() - nowS);
  }

  /** Whether a line is meant as a value: it begins with a quantity's name, or with a number. */
  public boolean isValue(String line) {
    return isBareNumber(line) || Entry.begins(line, plan.quantities());
  }

  /** Whether a line can only be a number, as opposed to a reason in free words. */
  public boolean isNumeric(String line) {
    return isValue(line) && !Entry.begins(line, List.of(HandQuantity.REASON));
  }

  /** Takes a typed line. One that is questioned is kept if it is the next line typed as well. */
  public synchronized Reply enter(String line) {
    List<Entry> before = questioned;
    questioned = List.of();
    double nowS = nowS();
    if (Double.isNaN(nowS)) {
      throw refusal("not-started", "The test has not started yet");
    }
    if (end != null) {
      storedEvents = stored().storedEvents();
    }
    HandSheet sheet = sheet(List.of(), nowS);
    List<Entry> entries =
        Entry.parse(
            isBareNumber(line) ? onlyOneAsked(sheet, nowS) + " " + line : line, sheet.quantities());
    List<Filing> filings = new ArrayList<>();
    for (Entry entry : entries) {
      filings.add(file(sheet(filings, nowS), entry, filings, nowS));
    }
    Reply reply = Reply.of(filings, entries.equals(before));
    if (reply.questioned()) {
      questioned = entries;
    } else {
      keep(filings, nowS);
    }
    return reply;
  }

  private Filing file(HandSheet sheet, Entry entry, List<Filing> sameLine, double nowS) {
    Optional<HandSheet.Box> named = Filing.namedBox(sheet, entry, nowS);
    List<HandSheet.Box> waiting =
        named.map(List::of).orElseGet(() -> waitingFor(sheet, entry, nowS));
    HandSheet.Box box = waiting.isEmpty() ? unasked(sheet, entry, sameLine, nowS) : waiting.get(0);
    Filing filing = Filing.of(sheet, entry, box, sheet.nextNumber(), nowS);
    if (waiting.size() < 2) {
      return filing;
    }
    List<String> times = waiting.stream().map(each -> TestTimes.clock(each.timeS())).toList();
    return filing.doubting(
        "%s is awaited for %s. This goes to %s, unless you add 'at %s'."
            .formatted(
                entry.quantity().label(),
                String.join(" and ", times),
                times.get(0),
                times.get(times.size() - 1)));
  }

  private static List<HandSheet.Box> waitingFor(HandSheet sheet, Entry entry, double nowS) {
    List<HandSheet.Box> waiting = Prompt.waiting(sheet, entry.quantity(), nowS);
    return entry.value().equals(HandValue.SAMPLED)
        ? waiting.stream()
            .filter(box -> box.asked() && Math.abs(box.timeS() - nowS) <= SAME_SAMPLE_S)
            .limit(1)
            .toList()
        : waiting;
  }

  /** It corrects a value just typed, goes with a fresh one on the same line, or is for now. */
  private HandSheet.Box unasked(HandSheet sheet, Entry entry, List<Filing> sameLine, double nowS) {
    Optional<HandSheet.Box> corrected =
        Optional.ofNullable(lastTyped.get(entry.quantity()))
            .filter(last -> nowS - last.atS() <= CORRECTS_WITHIN_S)
            .map(LastTyped::box);
    Optional<HandSheet.Box> beside =
        sameLine.stream()
            .map(Filing::box)
            .filter(box -> Math.abs(box.timeS() - nowS) <= HandSheet.NEAR_ENOUGH_S)
            .findFirst();
    return corrected
        .or(() -> beside)
        .filter(any -> !entry.value().equals(HandValue.SAMPLED))
        .map(
            box ->
                sheet.box(
                    entry.quantity(),
                    box.occasion().flatMap(sheet.times()::timeOf).orElse(box.timeS()),
                    box.occasion()))
        .orElseGet(() -> sheet.box(entry.quantity(), nowS, Optional.empty()));
  }

  /** In the journal while it is open, and after that in the stored session and its history. */
  private void keep(List<Filing> filings, double nowS) {
    List<Event> events =
        filings.stream()
            .filter(filing -> !filing.changesNothing())
            .map(filing -> filing.value().event())
            .toList();
    if (!logbook.add(events)) {
      StoredValues stored = stored();
      stored.add(filings);
      storedEvents = stored.storedEvents();
    }
    filings.forEach(
        filing -> lastTyped.put(filing.box().quantity(), new LastTyped(filing.box(), nowS)));
  }

  private static String onlyOneAsked(HandSheet sheet, double nowS) {
    List<HandQuantity> asked =
        Prompt.on(sheet, nowS).stream()
            .map(Prompt::quantity)
            .filter(quantity -> quantity.kind() != HandQuantity.Kind.WORDS)
            .distinct()
            .toList();
    if (asked.size() != 1) {
      String examples =
          (asked.isEmpty() ? List.of(HandQuantity.RPE) : asked)
              .stream().map(HandQuantity::example).collect(Collectors.joining(" or "));
      throw refusal("unknown-hand-quantity", "Say what the number is, as in: {}", examples);
    }
    return asked.get(0).name();
  }

  private static boolean isBareNumber(String line) {
    return line.strip().matches("[.,]?\\d.*");
  }

  private StoredValues stored() {
    return new StoredValues(lab, storedSession.getAsLong());
  }

  private HandSheet sheet(List<Filing> pending, double nowS) {
    List<Event> events = Optional.ofNullable(storedEvents).orElseGet(() -> logbook.eventsFrom(0));
    Trial trial =
        new Trial(
            protocol.name(),
            new Recording(List.of(), events),
            Optional.of(protocol),
            Double.NaN,
            true);
    return HandSheet.at(StoredValues.with(trial, pending), plan, nowS);
  }

  /** NaN before the start. */
  private double nowS() {
    End ended = end;
    return ended == null ? logbook.nowS() : ended.sessionS() + realTime.nowS() - ended.realS();
  }
}
