package org.tauline.store;

import java.util.List;
import java.util.function.Consumer;
import org.tauline.archive.StreamSummary;
import org.tauline.signal.Alignment;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.StreamSource;
import org.tauline.text.FailureException;

/** A stream as it was when its session was opened. Other threads get a turn between its blocks. */
record StoredStream(
    Database database,
    long sessionId,
    long id,
    StreamInfo info,
    Alignment alignment,
    StreamStatistics tally)
    implements StreamSource {
  private static final int SMALL_BLOCK_BYTES = 4096;
  private static final int SMALL_BLOCKS_AT_ONCE = 256;

  // A deleted stream's id may be reused, but a session's never is, so both are checked.
  private static final String BLOCKS =
      "SELECT samples FROM block WHERE id >= ? AND id < ?"
          + " AND EXISTS (SELECT 1 FROM stream s WHERE s.id = ? AND session_id = ?)"
          + " ORDER BY id LIMIT ?";

  @Override
  public long sampleCount() {
    return tally.samples();
  }

  @Override
  public void forEachBlock(Consumer<SampleBlock> action) {
    long next = 0;
    int atOnce = 1;
    while (next < sampleCount()) {
      long from = Schema.firstChild(id) + next;
      long to = Schema.firstChild(id) + sampleCount();
      List<byte[]> rows =
          database.query(BLOCKS, row -> row.getBytes(1), from, to, id, sessionId, atOnce);
      if (rows.isEmpty() && exists()) {
        throw damaged("samples are missing");
      } else if (rows.isEmpty()) {
        throw new FailureException(
            "The stream '" + info.name() + "' was deleted while it was being read");
      }
      for (byte[] packed : rows) {
        SampleBlock block = unpack(packed, next);
        next += block.size();
        action.accept(block);
        atOnce = packed.length < SMALL_BLOCK_BYTES ? Math.min(SMALL_BLOCKS_AT_ONCE, atOnce + 1) : 1;
      }
    }
  }

  private SampleBlock unpack(byte[] packed, long firstSequence) {
    try {
      return SealedBlock.unpack(packed, firstSequence, info.channels().size());
    } catch (IllegalArgumentException e) {
      throw damaged(FailureException.reason(e));
    }
  }

  private boolean exists() {
    String sql =
        "SELECT 1 FROM stream s JOIN session ON session.id = session_id WHERE s.id = ? AND session_id = ? AND NOT s.pending AND NOT session.pending";
    return database.firstNumber(sql, id, sessionId).isPresent();
  }

  DamageException damaged(String how) {
    return database.damaged(
        "in the stream '%s' of session %s, %s".formatted(info.name(), sessionId, how));
  }

  StreamSummary summary() {
    return tally.summary(info, alignment);
  }
}
