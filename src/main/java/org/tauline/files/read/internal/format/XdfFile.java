package org.tauline.files.read.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.tauline.files.read.FileFacts;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.files.read.internal.table.TableEvents;
import org.tauline.signal.DataStream;
import org.tauline.signal.Event;
import org.tauline.signal.Recording;
import org.tauline.text.BadInputException;

/** XDF 1.0, as Lab Streaming Layer records it. Streams of text also become markers. */
final class XdfFile {
  private static final int STREAM_HEADER = 2;
  private static final int SAMPLES = 3;
  private static final int CLOCK_OFFSET = 4;
  private static final int MAX_STREAMS = 256;
  private static final int MAX_CHUNK_HEAD_BYTES = 15;
  private static final int MAX_ZERO_VALUE_BYTES = 512;

  private final Map<Integer, XdfStream> streams = new LinkedHashMap<>();
  private final Tail tail;
  private long values;

  private XdfFile(Tail tail) {
    this.tail = tail;
  }

  static ImportedFile read(byte[] bytes) throws XMLStreamException {
    XdfFile file = new XdfFile(Tail.of(bytes));
    Remarks remarks = new Remarks();
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(4);
    boolean whole = file.readChunks(in);
    if (!whole) {
      file.tail.warn(
          remarks, file.streams.values().stream().mapToLong(XdfStream::size).sum() + " samples");
    }
    Set<String> names = new HashSet<>();
    List<DataStream> streams =
        XdfResets.bridged(
            file.streams.values().stream().map(stream -> stream.finish(names, remarks)).toList(),
            remarks);
    if (streams.stream().allMatch(stream -> stream.sampleCount() == 0)) {
      throw new BadInputException("this XDF file holds no samples");
    }
    List<Event> markers = new ArrayList<>();
    Iterator<XdfStream> sources = file.streams.values().iterator();
    for (DataStream stream : streams) {
      Iterator<List<String>> columns = stream.samples().texts().values().iterator();
      if (sources.next().mayHoldMarkers() && columns.hasNext()) {
        List<String> texts = columns.next();
        double[] timesS = stream.sessionTimesS();
        IntStream.range(0, timesS.length)
            .filter(i -> !texts.get(i).isBlank())
            .forEach(i -> markers.add(TableEvents.marker(timesS[i], texts.get(i))));
      }
    }
    markers.sort(Comparator.comparingDouble(Event::timeS));
    return new ImportedFile(
        "XDF", new Recording(streams, markers), remarks.warnings(), FileFacts.NONE);
  }

  /** Whether all were whole. A recorder that was stopped by force leaves the last unfinished. */
  private boolean readChunks(ByteBuffer in) throws XMLStreamException {
    while (in.position() < tail.end()) {
      if (in.remaining() <= in.get(in.position())) {
        return false;
      }
      long length = count(in);
      int start = in.position();
      int present = (int) Math.min(length, in.remaining());
      ByteBuffer chunk = in.duplicate().limit(start + present).order(ByteOrder.LITTLE_ENDIAN);
      int zeros = start + present - tail.end();
      // The last values of a finished file may be zero.
      boolean endsInValues = length == in.remaining() && zeros < MAX_ZERO_VALUE_BYTES;
      if (present < length || (zeros > 0 && !endsInValues)) {
        readWholeSamples(chunk);
        return false;
      }
      chunk(chunk);
      in.position(start + present);
    }
    return !in.hasRemaining();
  }

  private void readWholeSamples(ByteBuffer in) {
    if (Math.min(in.limit(), tail.end()) - in.position() < MAX_CHUNK_HEAD_BYTES
        || in.getShort() != SAMPLES) {
      return;
    }
    XdfStream stream = stream(in.getInt());
    for (long left = count(in); left > 0 && stream.hasWholeSample(in, tail); left--) {
      readSample(stream, in);
    }
  }

  private void readSample(XdfStream stream, ByteBuffer in) {
    values += stream.width() + 1;
    ReadLimits.checkValues(values);
    stream.readSample(in);
  }

  private void chunk(ByteBuffer in) throws XMLStreamException {
    switch (in.getShort()) {
      case STREAM_HEADER -> {
        int id = in.getInt();
        if (streams.size() >= MAX_STREAMS
            || streams.put(id, new XdfStream(text(in, in.remaining()))) != null) {
          throw new BadInputException(
              "a stream is declared twice, or there are more than " + MAX_STREAMS);
        }
      }
      case SAMPLES -> {
        XdfStream stream = stream(in.getInt());
        long count = Math.min(count(in), Grid.MAX_CELLS);
        ReadLimits.checkValues(values + count * (stream.width() + 1));
        for (long i = 0; i < count; i++) {
          readSample(stream, in);
        }
      }
      case CLOCK_OFFSET -> stream(in.getInt()).addOffset(in.getDouble(), in.getDouble());
      default -> {}
    }
  }

  private XdfStream stream(int id) {
    XdfStream stream = streams.get(id);
    if (stream == null) {
      throw new BadInputException("the file is damaged: stream " + id + " has no header");
    }
    return stream;
  }

  static long count(ByteBuffer in) {
    long count =
        switch (in.get()) {
          case 1 -> Byte.toUnsignedLong(in.get());
          case 4 -> Integer.toUnsignedLong(in.getInt());
          case 8 -> in.getLong();
          default -> -1;
        };
    if (count < 0) {
      throw new BadInputException("the file is damaged: a length cannot be read");
    }
    return count;
  }

  static String text(ByteBuffer in, int length) {
    String text = StandardCharsets.UTF_8.decode(in.slice(in.position(), length)).toString();
    in.position(in.position() + length);
    return text;
  }
}
