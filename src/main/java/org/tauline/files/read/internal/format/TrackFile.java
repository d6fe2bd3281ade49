package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.tauline.files.read.ClockStart;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.grid.NumberText;
import org.tauline.files.read.internal.table.ClockJumps;
import org.tauline.files.read.internal.table.DaylightSaving;
import org.tauline.files.read.internal.table.Heading;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.files.read.internal.table.Sport;
import org.tauline.files.read.internal.table.TableEvents;
import org.tauline.files.read.internal.table.TimeText;
import org.tauline.signal.Channel;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.signal.internal.ChannelType;
import org.tauline.text.BadInputException;

/** The track points of TCX and GPX files. */
final class TrackFile {
  private static final String RUN_CADENCE = "runcadence";
  private static final Map<String, Channel> CHANNELS =
      Map.ofEntries(
          Map.entry("value", Channel.HR),
          Map.entry("hr", Channel.HR),
          Map.entry("cadence", WatchCadence.AS_WRITTEN),
          Map.entry("cad", WatchCadence.AS_WRITTEN),
          Map.entry(RUN_CADENCE, WatchCadence.AS_WRITTEN),
          Map.entry("watts", Channel.POWER),
          Map.entry("power", Channel.POWER),
          Map.entry("speed", Channel.SPEED),
          Map.entry("altitudemeters", new Channel("altitude", "m")),
          Map.entry("ele", new Channel("altitude", "m")),
          Map.entry("distancemeters", new Channel("distance", "m")),
          Map.entry("latitudedegrees", new Channel("latitude", "deg")),
          Map.entry("longitudedegrees", new Channel("longitude", "deg")));

  /** Strava once wrote its own numbers for the sports. */
  private static final Map<String, Sport> NUMBERED_SPORTS =
      Map.of("1", Sport.CYCLING, "4", Sport.ON_FOOT, "9", Sport.RUNNING, "10", Sport.ON_FOOT);

  private record Lap(ClockStart start, int firstPoint) {}

  private final Points points = new Points();
  private final List<Sport> sports = new ArrayList<>();
  private final List<Lap> laps = new ArrayList<>();
  private final Remarks remarks = new Remarks();
  private @Nullable ClockStart first;
  private Sport sport = Sport.UNKNOWN;
  private int untimed;

  private TrackFile() {}

  static ImportedFile read(Input in, String format) throws XMLStreamException {
    TrackFile file = new TrackFile();
    String root = in.xml().getLocalName();
    Tail tail = Tail.of(in.bytes);
    boolean whole = !tail.hasZeros();
    try {
      file.readAll(in.xml());
    } catch (XMLStreamException e) {
      if (file.first == null || in.text().trim().endsWith(root + ">")) {
        throw e;
      }
      whole = false;
    }
    if (!whole) {
      tail.warn(file.remarks, file.points.size() + " points");
    }
    return file.finish(format);
  }

  private void readAll(XMLStreamReader xml) throws XMLStreamException {
    while (xml.hasNext()) {
      switch (xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "") {
        case "Activity", "trk" -> {
          points.startPart();
          sport = sportOf(String.valueOf(xml.getAttributeValue(null, "Sport")));
        }
        case "type" -> sport = sportOf(xml.getElementText().strip());
        case "Lap" -> {
          TimeText.stamp(String.valueOf(xml.getAttributeValue(null, "StartTime")), true)
              .ifPresent(start -> laps.add(new Lap(start, points.size())));
          ReadLimits.checkMarkers(laps.size());
        }
        case "Trackpoint", "trkpt" -> point(xml);
        default -> {}
      }
    }
  }

  private static Sport sportOf(String name) {
    return NUMBERED_SPORTS.getOrDefault(name, Sport.named(name));
  }

  private ImportedFile finish(String format) {
    ClockStart zero = first;
    if (zero == null) {
      throw new BadInputException("this " + format + " file has no track point with a time");
    }
    if (untimed > 0) {
      remarks.warn("rows-left-out", "Left out " + untimed + " points with no readable time");
    }
    double[] writtenS = points.timesS();
    double[] trueS =
        zero.zone().isEmpty() ? DaylightSaving.elapsedS(writtenS, zero, remarks) : writtenS;
    ClockJumps clock = points.clock(trueS);
    clock.warn("The watch's clock", remarks);
    WatchCadence.name(points, sports::get, remarks);
    List<Event> markers =
        TableEvents.laps(
            laps.stream()
                .map(
                    lap ->
                        TimeText.between(zero, lap.start)
                            + changeS(lap.firstPoint, writtenS, trueS))
                .map(clock::elapsedS)
                .toList());
    return new ImportedFile(
        format,
        new Recording(List.of(points.stream("watch", clock.elapsedS())), markers),
        remarks.warnings(),
        FileFacts.startingAt(Optional.of(zero.plus(clock.startS()))));
  }

  /** What the changes to and from summer time have added by a point. */
  private static double changeS(int point, double[] writtenS, double[] trueS) {
    int nearest = Math.min(point, writtenS.length - 1);
    return trueS[nearest] - writtenS[nearest];
  }

  private void point(XMLStreamReader xml) throws XMLStreamException {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("latitudedegrees", String.valueOf(xml.getAttributeValue(null, "lat")));
    fields.put("longitudedegrees", String.valueOf(xml.getAttributeValue(null, "lon")));
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      int kind = xml.next();
      if (kind == XMLStreamReader.CHARACTERS) {
        text.append(xml.getText());
      } else if (kind == XMLStreamReader.START_ELEMENT || kind == XMLStreamReader.END_ELEMENT) {
        if (xml.isEndElement() && !text.toString().isBlank()) {
          fields.put(xml.getLocalName().toLowerCase(Locale.ROOT), text.toString().strip());
        }
        depth += xml.isStartElement() ? 1 : -1;
        text.setLength(0);
      }
    }
    Optional<ClockStart> time = TimeText.stamp(fields.getOrDefault("time", ""), true);
    if (time.isEmpty()) {
      untimed++;
      return;
    }
    first = first == null ? time.get() : first;
    points.add(TimeText.between(first, time.get()));
    // Some programs fill the field for runs with zeros on a ride, or the other one on a run.
    boolean hasRunCadence =
        fields.containsKey(RUN_CADENCE)
            && !(sport == Sport.CYCLING && fields.containsKey("cadence"));
    fields.keySet().removeAll(hasRunCadence ? Set.of("cadence", "cad") : Set.of(RUN_CADENCE));
    sports.add(hasRunCadence ? Sport.ON_FOOT : sport);
    fields.forEach((name, value) -> points.put(channel(name), NumberText.parse(value, '.')));
  }

  private static Channel channel(String field) {
    Channel known = CHANNELS.get(field);
    return known != null ? known : new Channel(ChannelType.rawName(Heading.channelName(field)), "");
  }
}
