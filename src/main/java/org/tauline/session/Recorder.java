package org.tauline.session;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.tauline.clock.Clock;
import org.tauline.signal.Channel;
import org.tauline.signal.Event;
import org.tauline.signal.Origin;
import org.tauline.signal.Recording;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;
import org.tauline.text.Names;

/**
 * Takes samples and events from any thread, with times on the clock, and never makes that thread
 * wait for the disk. What comes shortly before the start is kept, at negative times.
 */
final class Recorder {
  private static final double KEPT_BEFORE_START_S = 300;
  private static final double FAST_KEPT_BEFORE_START_S = 10;
  private static final double FRESH_S = 15;
  private static final double LEAD_S = 0.75;
  private static final double FAST_LEAD_S = 2;

  /** The only channels of a fast stream whose newest value is kept. */
  private static final Set<Channel> OF_STOP_RULES =
      Set.of(Channel.HR, Channel.CADENCE, Channel.PEDAL_RATE);

  private record Early(double keptUntilS, Runnable replay) {}

  /** A value, and when it arrived. */
  record Reading(double value, double clockS) {}

  private final Clock clock;
  private final JournalWriter writer = new JournalWriter();
  private final List<Track> tracks = new CopyOnWriteArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final Deque<Early> early = new ArrayDeque<>();
  private final Map<Track, Map<Channel, Reading>> latest = new ConcurrentHashMap<>();
  private final Set<Track> overflowing = ConcurrentHashMap.newKeySet();
  private volatile double zeroS = Double.NaN;
  private boolean closed;

  Recorder(Clock clock) {
    this.clock = clock;
  }

  /** Adds a stream, numbering its name if that is taken. */
  synchronized Track addStream(StreamInfo info, double latencyS) {
    Set<String> taken =
        tracks.stream()
            .map(track -> track.info().name())
            .collect(Collectors.toCollection(HashSet::new));
    Track track = new Track(info.withName(Names.unique(info.name(), "-", taken)), latencyS);
    tracks.add(track);
    writer.addStream(track);
    return track;
  }

  /**
   * How long before time zero the writing should begin. The first writes are slow, since their code
   * has yet to be loaded and the samples from before the start are waiting.
   */
  double leadS() {
    if (clock.isVirtual()) {
      return 0;
    }
    return tracks.stream().anyMatch(track -> track.info().isFast()) ? FAST_LEAD_S : LEAD_S;
  }

  /** Sets session time zero and starts writing. */
  synchronized void begin(double clockS, Journal journal) {
    zeroS = clockS;
    writer.submit(target -> target.startedAt(clock.utcAt(clockS)));
    early.forEach(item -> item.replay().run());
    early.clear();
    writer.start(journal);
  }

  /** NaN before {@link #begin}. */
  double zeroS() {
    return zeroS;
  }

  void samples(Track track, SampleBlock block) {
    if (block.size() == 0) {
      return;
    }
    double arrivalS = block.arrivalS()[block.size() - 1];
    noteLatest(track, block);
    if (track.info().isFast() && !Double.isNaN(zeroS) && !hasRoom(track, arrivalS)) {
      return;
    }
    double keptS = track.info().isFast() ? FAST_KEPT_BEFORE_START_S : KEPT_BEFORE_START_S;
    onceBegun(arrivalS + keptS, () -> writer.append(track, track.add(block, zeroS)));
  }

  void event(double clockS, Event.Kind kind, String source, String text, Map<String, String> data) {
    // What the devices said of themselves is kept however long the start is put off.
    onceBegun(
        Double.POSITIVE_INFINITY,
        () -> log(new Event(Math.rint((clockS - zeroS) * 1e6) / 1e6, kind, source, text, data)));
  }

  void event(Event.Kind kind, String source, String text) {
    event(clock.nowS(), kind, source, text, Map.of());
  }

  /** Takes events in session time, unless they could no longer reach the journal. */
  synchronized boolean addWhileOpen(List<Event> timed) {
    boolean open = !Double.isNaN(zeroS) && !closed;
    if (open) {
      timed.forEach(this::log);
    }
    return open;
  }

  private void log(Event event) {
    events.add(event);
    writer.submit(journal -> journal.append(event));
  }

  /** The slow streams and all events so far. */
  Recording snapshot() {
    return new Recording(
        tracks.stream().filter(track -> !track.info().isFast()).map(Track::snapshot).toList(),
        eventsFrom(0).stream().sorted(Comparator.comparingDouble(Event::timeS)).toList());
  }

  List<Track> tracks() {
    return List.copyOf(tracks);
  }

  synchronized List<Event> eventsFrom(int index) {
    return List.copyOf(events.subList(index, events.size()));
  }

  /**
   * The fresh reading of each channel, by the name of each stream that has it. Commands and
   * predictions are left out.
   */
  Map<Channel, Map<String, Reading>> latest() {
    Map<Channel, Map<String, Reading>> values = new LinkedHashMap<>();
    double oldestS = clock.nowS() - FRESH_S;
    for (Track track : tracks) {
      for (Channel channel : track.info().channels()) {
        Reading reading = latest.getOrDefault(track, Map.of()).get(channel);
        if (reading != null && reading.clockS() >= oldestS) {
          values
              .computeIfAbsent(channel, key -> new LinkedHashMap<>())
              .put(track.info().name(), reading);
        }
      }
    }
    return values;
  }

  List<Status.StreamHealth> health() {
    return tracks.stream().map(track -> track.health(clock.nowS() - zeroS)).toList();
  }

  boolean isOverflowing() {
    return !overflowing.isEmpty();
  }

  /** Simulated time waits for the disk, so nothing is overdue in it. */
  double unsavedForS() {
    return clock.isVirtual() ? 0 : writer.unsavedForS();
  }

  Optional<String> failure() {
    return writer.failure();
  }

  void close() {
    synchronized (this) {
      closed = true;
    }
    writer.close();
  }

  private synchronized void onceBegun(double keptUntilS, Runnable action) {
    if (!Double.isNaN(zeroS)) {
      action.run();
      return;
    }
    early.add(new Early(keptUntilS, action));
    if (early.size() % 256 == 0) {
      early.removeIf(item -> item.keptUntilS() < clock.nowS());
    }
  }

  private void noteLatest(Track track, SampleBlock block) {
    if (track.info().origin() == Origin.PREDICTED
        || track.info().name().equals(StreamInfo.COMMANDED)) {
      return;
    }
    Map<Channel, Reading> readings =
        latest.computeIfAbsent(track, key -> new ConcurrentHashMap<>());
    for (int index = 0; index < block.values().length; index++) {
      Channel channel = track.info().channels().get(index);
      if (track.info().isFast() && !OF_STOP_RULES.contains(channel)) {
        continue;
      }
      // A slow channel of a faster stream may be missing from most of its samples.
      double[] values = block.values()[index];
      int newest = block.size() - 1;
      while (newest >= 0 && !Double.isFinite(values[newest])) {
        newest--;
      }
      if (newest >= 0) {
        readings.put(channel, new Reading(values[newest], block.arrivalS()[newest]));
      }
    }
  }

  /** When the disk falls behind, only fast streams give way, and their loss is a marked gap. */
  private boolean hasRoom(Track track, double clockS) {
    if (clock.isVirtual()) {
      writer.awaitRoom();
    }
    boolean full = writer.isFull();
    if (full ? overflowing.add(track) : overflowing.remove(track)) {
      event(
          clockS,
          full ? Event.Kind.GAP : Event.Kind.GAP_END,
          track.info().name(),
          full ? "The disk is too slow; samples are dropped" : "The disk has caught up",
          Map.of());
    }
    return !full;
  }
}
