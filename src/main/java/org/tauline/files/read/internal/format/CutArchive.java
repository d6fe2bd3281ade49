package org.tauline.files.read.internal.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import javax.xml.stream.XMLStreamException;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.ReadOptions;
import org.tauline.files.read.internal.table.EmpaticaSession;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.text.BadInputException;
import org.tauline.text.TextFiles;
import org.tauline.text.Warnings;

/** Reads what is left of a zip or gzip that has lost its end, and with it its list of files. */
final class CutArchive {
  private static final int MAX_PARTS = 1000;
  private static final int NAMED_PARTS = 5;

  private final Map<String, byte[]> parts = new LinkedHashMap<>();
  private long room = Formats.MAX_BYTES;

  private CutArchive() {}

  static boolean mayExplain(BadInputException refusal) {
    return refusal.getCause() instanceof ZipException || refusal.getCause() instanceof EOFException;
  }

  /** Empty if what is left gives no recording. */
  static Optional<ImportedFile> read(Path file, ReadOptions options) {
    byte[] bytes = TextFiles.readBytes(file, Formats.MAX_BYTES);
    try {
      Map<String, byte[]> parts = partsOf(String.valueOf(file.getFileName()), bytes);
      String names =
          parts.keySet().stream()
              .limit(NAMED_PARTS)
              .map(Remarks::quote)
              .collect(Collectors.joining(", "));
      return recording(parts, options)
          .map(read -> isWarned(read) ? read : read.withWarning(Tail.of(bytes).warning(names)));
    } catch (IOException | XMLStreamException | RuntimeException alsoDamaged) {
      return Optional.empty();
    }
  }

  private static Optional<ImportedFile> recording(Map<String, byte[]> parts, ReadOptions options)
      throws IOException, XMLStreamException {
    List<String> names = parts.keySet().stream().sorted().toList();
    Function<String, byte[]> content = name -> Objects.requireNonNull(parts.get(name));
    if (Gt3xFile.recognises(names)) {
      return Optional.of(Gt3xFile.read(names, content));
    }
    if (HexoskinExport.isExport(names)) {
      return Optional.of(HexoskinExport.read(names, content));
    }
    if (EmpaticaSession.isExport(names)) {
      return Optional.of(
          EmpaticaSession.read(names, name -> Input.wholeLines(content.apply(name))));
    }
    return names.size() == 1
        ? Optional.of(
            Formats.readUnfinished(
                new Input(names.get(0), content.apply(names.get(0)), null, options)))
        : Optional.empty();
  }

  private static boolean isWarned(ImportedFile read) {
    return Warnings.problemsOf(read.warnings()).stream()
        .anyMatch(warning -> warning.is(Tail.CUT_SHORT));
  }

  /** By name; the last may be unfinished. Empty if the archive has any other fault, or none. */
  private static Map<String, byte[]> partsOf(String fileName, byte[] bytes) {
    CutArchive archive = new CutArchive();
    ByteArrayInputStream packed = new ByteArrayInputStream(bytes, 0, Tail.of(bytes).end());
    try {
      if (Input.has(bytes, 0, Input.GZIP)) {
        archive.unpack(fileName.replaceFirst("\\.gz$", ""), new GZIPInputStream(packed));
        return Map.of();
      }
      ZipInputStream zip = new ZipInputStream(packed, StandardCharsets.ISO_8859_1);
      for (ZipEntry entry = zip.getNextEntry();
          entry != null && archive.parts.size() < MAX_PARTS;
          entry = zip.getNextEntry()) {
        archive.unpack(entry.getName(), zip);
      }
      return archive.parts;
    } catch (IOException e) {
      // A part that is stored without packing reports its early end as damage.
      boolean ended = e instanceof EOFException || "unexpected EOF".equals(e.getMessage());
      return ended ? archive.parts : Map.of();
    }
  }

  private void unpack(String name, InputStream in) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    byte[] block = new byte[1 << 16];
    try {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        room -= count;
        if (room < 0) {
          throw new IOException("too large");
        }
        content.write(block, 0, count);
      }
    } finally {
      if (content.size() > 0 && room >= 0) {
        parts.put(name, content.toByteArray());
      }
    }
  }
}
