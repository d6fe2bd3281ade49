package org.tauline.files.bundle;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipInputStream;
import org.tauline.archive.ArchiveJson;
import org.tauline.archive.BlockCodec;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.signal.Alignment;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamInfo;
import org.tauline.signal.StreamSource;
import org.tauline.text.FailureException;
import org.tauline.text.Keys;

/** An open bundle. Its samples are read on demand, and checked as they are read. */
public final class Bundle implements AutoCloseable {
  static final String FORMAT = "tauline-bundle";
  static final int FIRST_VERSION = 1;

  /** A session with a history, and so perhaps with detached data or a mark of deletion. */
  static final int VERSION = 2;

  static final String OPENING = "One session from Tauline.";
  static final String EVENTS = "events.json";

  private static final int MAX_BLOCK_BYTES = 64 << 20;
  private static final long MAX_DOCUMENT_BYTES = 1L << 30;
  private static final long MAX_VALUES = 1L << 36;

  private final SealedZip zip;

  private Bundle(SealedZip zip) {
    this.zip = zip;
  }

  /** By content, whatever the file is called, and even if its end is cut off. */
  public static boolean isBundle(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
      return zip.getNextEntry() != null
          && (new String(zip.readNBytes(OPENING.length()), StandardCharsets.UTF_8).equals(OPENING)
              || SealedZip.holds(file, EVENTS));
    } catch (IOException | IllegalArgumentException notAZip) {
      return false;
    }
  }

  public static Bundle open(Path file) {
    return new Bundle(SealedZip.open(file));
  }

  /** The session, usable until this bundle is closed. */
  public Session session() {
    JsonNode manifest = zip.manifest(FORMAT, VERSION);
    try {
      Session session =
          new Session(
              ArchiveJson.sessionInfo(manifest.required("session")),
              manifest.required("streams").valueStream().map(this::stream).toList(),
              zip.json(EVENTS).valueStream().map(ArchiveJson::event).toList(),
              documents(manifest.required("documents")));
      checkReadableCopies();
      return session;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw zip.damaged(FailureException.reason(e));
    }
  }

  /** Importing does not need them, but someone who edited one must not think it was imported. */
  private void checkReadableCopies() {
    for (String name : zip.names()) {
      if (name.startsWith("tables/") || name.equals("results.json")) {
        zip.copy(name, OutputStream.nullOutputStream());
      }
    }
  }

  private List<Document> documents(JsonNode list) {
    List<Document> documents = new ArrayList<>();
    long allowed = Math.min(MAX_DOCUMENT_BYTES, Runtime.getRuntime().maxMemory() / 3);
    for (JsonNode json : list) {
      byte[] content = zip.bytes(json.required("file").asText(), allowed);
      allowed -= content.length;
      documents.add(
          new Document(
              Keys.parse(Document.Kind.class, json.required("kind").asText()),
              json.required("name").asText(),
              content));
    }
    return documents;
  }

  private StreamSource stream(JsonNode json) {
    StreamInfo info = ArchiveJson.streamInfo(json);
    long samples = json.required("samples").asLong();
    if (samples < 0 || samples > MAX_VALUES / (info.channels().size() + 1)) {
      throw zip.damaged("the stream '" + info.name() + "' claims " + samples + " samples");
    }
    return new PackedStream(
        zip,
        json.required("file").asText(),
        info,
        ArchiveJson.alignment(json.required("alignment")),
        samples);
  }

  private record PackedStream(
      SealedZip zip, String entry, StreamInfo info, Alignment alignment, long sampleCount)
      implements StreamSource {
    @Override
    public void forEachBlock(Consumer<SampleBlock> action) {
      zip.read(
          entry,
          in -> {
            DataInputStream blocks = new DataInputStream(in);
            long next = 0;
            while (next < sampleCount) {
              SampleBlock block = block(blocks, next);
              next += block.size();
              action.accept(block);
            }
            return next;
          });
    }

    private SampleBlock block(DataInputStream in, long firstSequence) throws IOException {
      int length = in.readInt();
      if (length < 0 || length > MAX_BLOCK_BYTES) {
        throw zip.damaged(entry + " holds a block of " + length + " bytes");
      }
      try {
        SampleBlock block =
            BlockCodec.unpack(in.readNBytes(length), firstSequence, info.channels().size());
        if (block.size() == 0 || firstSequence + block.size() > sampleCount) {
          throw zip.damaged(entry + " does not hold " + sampleCount + " samples");
        }
        return block;
      } catch (IllegalArgumentException e) {
        throw zip.damaged("in " + entry + ", " + e.getMessage());
      }
    }
  }

  @Override
  public void close() {
    zip.close();
  }
}
