package org.tauline.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import org.tauline.archive.ArchiveJson;
import org.tauline.signal.Alignment;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.StreamSource;
import org.tauline.store.FoundRows.Row;
import org.tauline.store.FoundRows.State;
import org.tauline.text.Json;

/** The sound blocks of a stream in a damaged file. Where one is lost, the stream has a gap. */
record SalvagedStream(
    FoundRows rows, StreamInfo info, Alignment alignment, long sampleCount, List<Row> blocks)
    implements StreamSource {

  /** Adds what the stream lacks to {@code losses}. Throws if its description is garbled. */
  static SalvagedStream of(FoundRows rows, Row row, List<String> losses) {
    StreamInfo info = ArchiveJson.streamInfo(Json.parse("", row.text(3)));
    Alignment alignment = ArchiveJson.alignment(Json.parse("", row.text(4)));
    StreamStatistics stored = StreamStatistics.unpack(rows.bytes(row, 5));
    Walk best = new Walk(rows, info);
    for (NavigableMap<Long, Row> table : rows.binaryTables()) {
      Walk walk = new Walk(rows, info);
      SessionSalvage.children(table, row.number(0)).values().forEach(walk::visit);
      best = walk.tally.samples() > best.tally.samples() ? walk : best;
    }
    long samples = best.tally.samples();
    String name = "the stream '" + info.name() + "'";
    if (samples < stored.samples()) {
      losses.add(
          "%s of the %s samples of %s are lost"
              .formatted(stored.samples() - samples, stored.samples(), name));
    } else if (!best.tally.isSameAs(stored)
        || (!best.sealed
            && rows.contradicts(Table.BLOCK.checksumId(row.number(0)), best.checksum))) {
      losses.add("some values of " + name + " may be wrong");
    } else if (rows.state(Table.STREAM, row) == State.CHANGED) {
      losses.add("the channels or the offset of " + name + " may be wrong");
    }
    return new SalvagedStream(rows, info, best.renumbered(alignment), samples, best.blocks);
  }

  /** For blocks whose stream's description is lost. */
  static SalvagedStream of(FoundRows rows, StreamInfo info, Collection<Row> blocks) {
    Walk walk = new Walk(rows, info);
    blocks.forEach(walk::visit);
    return new SalvagedStream(rows, info, Alignment.ARRIVAL, walk.tally.samples(), walk.blocks);
  }

  /** Goes through a stream's rows in order, past those that are damaged or were merged since. */
  private static final class Walk {
    private final FoundRows rows;
    private final StreamInfo info;
    private final List<Row> blocks = new ArrayList<>();
    private final List<Integer> sizes = new ArrayList<>();
    private StreamStatistics tally;
    private long next;
    private long checksum;
    private boolean sealed = true;

    Walk(FoundRows rows, StreamInfo info) {
      this.rows = rows;
      this.info = info;
      tally = StreamStatistics.empty(info.channels().size());
    }

    void visit(Row row) {
      long sequence = sequenceOf(row);
      if (sequence < next) {
        return;
      }
      byte[] stored = rows.bytes(row, 1);
      Optional<SampleBlock> block =
          SessionSalvage.ifReadable(
              () -> SealedBlock.unpack(stored, sequence, info.channels().size()));
      if (block.isPresent()) {
        blocks.add(row);
        sizes.add(block.get().size());
        tally = tally.plus(block.get());
        next = sequence + block.get().size();
        checksum += Table.crc(List.of(row.number(0), stored));
        sealed &= SealedBlock.isSealed(stored);
      }
    }

    /** A clock's fit is tied to samples by their numbers, which a gap changes. */
    Alignment renumbered(Alignment old) {
      List<Alignment.ClockSegment> segments =
          old.segments().stream()
              .map(
                  fit ->
                      new Alignment.ClockSegment(
                          keptBefore(fit.firstSequence()), fit.interceptS(), fit.slope()))
              .toList();
      return next == tally.samples()
          ? old
          : new Alignment(old.method(), old.offsetS(), segments, old.uncertaintyS(), old.quality());
    }

    private long keptBefore(long sequence) {
      long kept = 0;
      for (int i = 0; i < blocks.size(); i++) {
        kept += Math.max(0, Math.min(sizes.get(i), sequence - sequenceOf(blocks.get(i))));
      }
      return kept;
    }
  }

  private static long sequenceOf(Row block) {
    return block.number(0) % Schema.CHILDREN;
  }

  @Override
  public void forEachBlock(Consumer<SampleBlock> action) {
    long next = 0;
    for (Row row : blocks) {
      SampleBlock block = SealedBlock.unpack(rows.bytes(row, 1), next, info.channels().size());
      next += block.size();
      action.accept(block);
    }
  }
}
