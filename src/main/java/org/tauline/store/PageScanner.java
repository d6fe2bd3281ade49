package org.tauline.store;

import static org.tauline.store.FileHeader.BLOCK_BYTES;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.mvstore.DataUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pages of rows in a damaged H2 file. H2 reaches them only through the lists at the
 * file's end, so it loses them all with one byte; this tries every place instead. The file is a row
 * of chunks, each of which says how long and how new it is at both its ends.
 */
final class PageScanner implements AutoCloseable {
  private static final int FOOTER_BYTES = 128;
  private static final int WINDOW_BYTES = 1 << 20;
  private static final int MAX_PAGE_BYTES = 64 << 20;
  private static final Pattern CHUNK =
      Pattern.compile(
          "chunk:(\\p{XDigit}{1,7}),len:(\\p{XDigit}{1,7}),(?:[^\\n]*,)?version:(\\p{XDigit}{1,12})[, \\n]");

  private record Chunk(int id, long start, long end, long version) {}

  private final @Nullable FileChannel channel;
  private final long size;
  private final Optional<FileHeader> header;

  /** A missing file has no pages. */
  PageScanner(Path file) throws IOException {
    boolean exists = Files.exists(file);
    header = exists ? FileHeader.of(file) : Optional.empty();
    size = exists ? Files.size(file) : 0;
    channel = exists ? FileChannel.open(file) : null;
  }

  /** The version of a chunk that is known to have been written. */
  long knownVersion() {
    return header.map(FileHeader::version).orElse(0L);
  }

  /**
   * Hands over each page with its chunk's version, and returns the newest version that was seen.
   */
  long scan(ObjLongConsumer<LeafPage> action) {
    long newest = -1;
    for (Chunk chunk : chunks()) {
      if (scan(chunk, action)) {
        newest = Math.max(newest, chunk.version());
      }
    }
    return newest;
  }

  private List<Chunk> chunks() {
    Set<Chunk> found = new HashSet<>();
    for (long start = 2L * BLOCK_BYTES; start < size; start += BLOCK_BYTES) {
      String block = new String(read(start, BLOCK_BYTES), StandardCharsets.ISO_8859_1);
      Matcher opening = CHUNK.matcher(block);
      if (opening.lookingAt()) {
        found.add(chunk(opening, start));
      }
      Matcher footer =
          CHUNK.matcher(block.substring(Math.min(block.length(), BLOCK_BYTES - FOOTER_BYTES)));
      if (footer.lookingAt()) {
        found.add(chunk(footer, start + BLOCK_BYTES - lengthOf(footer)));
      }
    }
    header.ifPresent(
        last -> {
          long start = last.block() * BLOCK_BYTES;
          if (found.stream()
              .noneMatch(chunk -> chunk.id() == last.chunkId() && chunk.start() == start)) {
            found.add(new Chunk(last.chunkId(), start, size, last.version()));
          }
        });
    List<Chunk> chunks = new ArrayList<>(found);
    chunks.removeIf(chunk -> chunk.start() < 2L * BLOCK_BYTES);
    chunks.sort(Comparator.comparingLong(Chunk::start).thenComparingLong(Chunk::version));
    return chunks;
  }

  private static Chunk chunk(Matcher line, long start) {
    return new Chunk(
        Integer.parseInt(line.group(1), 16),
        start,
        start + lengthOf(line),
        Long.parseLong(line.group(3), 16));
  }

  private static long lengthOf(Matcher line) {
    return Long.parseLong(line.group(2), 16) * BLOCK_BYTES;
  }

  /** Returns whether the chunk has any page left. */
  private boolean scan(Chunk chunk, ObjLongConsumer<LeafPage> action) {
    boolean any = false;
    long end = Math.min(size, chunk.end());
    long windowStart = 0;
    ByteBuffer window = ByteBuffer.allocate(0);
    long at = chunk.start();
    while (at + LeafPage.START_BYTES < end) {
      if (at + LeafPage.START_BYTES > windowStart + window.limit()) {
        windowStart = at;
        window = ByteBuffer.wrap(read(at, (int) Math.min(WINDOW_BYTES, end - at)));
      }
      int offset = (int) (at - windowStart);
      int length = window.getInt(offset);
      Optional<LeafPage> page = Optional.empty();
      if (startsPage(chunk, at, length, window.getShort(offset + Integer.BYTES))) {
        any = true;
        page = LeafPage.read(ByteBuffer.wrap(read(at, length)), at);
        page.ifPresent(found -> action.accept(found, chunk.version()));
      }
      at += page.filter(LeafPage::whole).isPresent() ? length : 1;
    }
    return any;
  }

  private static boolean startsPage(Chunk chunk, long at, int length, short check) {
    return length > LeafPage.START_BYTES
        && length <= Math.min(MAX_PAGE_BYTES, chunk.end() - at)
        && check
            == (DataUtils.getCheckValue(chunk.id())
                ^ DataUtils.getCheckValue((int) (at - chunk.start()))
                ^ DataUtils.getCheckValue(length));
  }

  byte[] read(LeafPage.Stretch stretch) {
    return read(stretch.position(), stretch.length());
  }

  /** Shorter at the file's end. A block that the disk cannot read comes back as zeros. */
  private byte[] read(long position, int length) {
    ByteBuffer bytes = ByteBuffer.allocate((int) Math.max(0, Math.min(length, size - position)));
    while (channel != null && bytes.hasRemaining()) {
      long from = position + bytes.position();
      try {
        if (channel.read(bytes, from) < 0) {
          break;
        }
      } catch (IOException badSector) {
        bytes.position(
            (int) Math.min(bytes.limit(), (from / BLOCK_BYTES + 1) * BLOCK_BYTES - position));
      }
    }
    return bytes.array();
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
