package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.internal.table.ClockJumps;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.files.read.internal.table.TableEvents;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.text.BadInputException;

/** FIT activities: every numeric field of the records, a strap's heart rate, beats and laps. */
final class FitFile implements FitDecoder.Listener {
  static final int RECORD = 20;
  private static final int SPORT = 12;
  private static final int SESSION = 18;
  private static final int LAP = 19;
  private static final int BEAT_INTERVALS = 78;
  private static final int STORED_HEART_RATE = 132;
  private static final int FIELD_DESCRIPTION = 206;
  private static final int START_TIME = 2;

  /** FIT counts seconds from 1989-12-31 UTC. */
  private static final long EPOCH_S = 631_065_600;

  /** Smaller times count from when the device was switched on. */
  private static final long EARLIEST_DATED_S = 0x10000000;

  private final Points points = new Points();
  private final FitRecords records = new FitRecords(points);
  private final FitSports sports = new FitSports();
  private final FitBeats beats = new FitBeats();
  private final FitStrap strap = new FitStrap();
  private final List<Double> lapStartsS = new ArrayList<>();
  private final Remarks remarks = new Remarks();
  private int untimed;

  private FitFile() {}

  static ImportedFile read(byte[] bytes) {
    FitFile file = new FitFile();
    boolean whole = FitDecoder.decode(bytes, file);
    if (!whole) {
      Tail.of(bytes).warn(file.remarks, file.points.size() + " records");
    }
    if (file.untimed > 0) {
      file.remarks.warn("rows-left-out", "Left out " + file.untimed + " records with no time");
    }
    ImportedFile read = file.finish();
    if (read.recording().streams().isEmpty()) {
      throw new BadInputException(
          whole
              ? "this FIT file holds no activity records or beat intervals"
              : "the file is damaged or cut short before its first record; export it again");
    }
    return read;
  }

  @Override
  public void startFile() {
    records.startFile();
  }

  @Override
  public void take(FitMessage message) {
    switch (message.number()) {
      case RECORD -> {
        if (Double.isNaN(message.timeS())) {
          untimed++;
        } else {
          records.add(message);
        }
      }
      case FIELD_DESCRIPTION -> records.describe(message);
      case BEAT_INTERVALS -> beats.take(message, points.size());
      case STORED_HEART_RATE -> strap.take(message);
      case SPORT -> sports.takeSport(message, points.size());
      case SESSION -> sports.takeSession(message);
      case LAP -> {
        sports.takeLap(message);
        Optional.of(message.value(START_TIME)).filter(Double::isFinite).ifPresent(lapStartsS::add);
        ReadLimits.checkMarkers(lapStartsS.size());
      }
      default -> {}
    }
  }

  private ImportedFile finish() {
    boolean hasRecords = points.size() > 0;
    double[] writtenS = points.timesS();
    ClockJumps clock = points.clock(writtenS);
    clock.warn("The watch's clock", remarks);
    double startS = hasRecords ? clock.startS() : strap.firstS();
    DoubleUnaryOperator elapsed = hasRecords ? clock::elapsedS : timeS -> timeS - startS;
    double[] recordsS = clock.elapsedS();
    Optional<DataStream> stored = strap.stream(elapsed, remarks);
    List<DataStream> streams = new ArrayList<>();
    if (hasRecords) {
      stored.ifPresent(stream -> FitStrap.fillIn(points, recordsS, stream));
      WatchCadence.name(points, record -> sports.at(record, writtenS[record]), remarks);
      streams.add(points.stream("watch", recordsS));
    }
    stored.ifPresent(streams::add);
    beats.stream(recordsS, points.values(Channel.HR.name()), remarks).ifPresent(streams::add);
    List<Event> laps =
        Double.isNaN(startS)
            ? List.of()
            : TableEvents.laps(lapStartsS.stream().map(elapsed::applyAsDouble).toList());
    Optional<ClockStart> start =
        startS >= EARLIEST_DATED_S
            ? Optional.of(ClockStart.utc(EPOCH_S + startS))
            : Optional.empty();
    return new ImportedFile(
        "Garmin FIT",
        new Recording(streams, laps),
        remarks.warnings(),
        FileFacts.startingAt(start));
  }
}
