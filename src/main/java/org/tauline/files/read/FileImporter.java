package org.tauline.files.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.tauline.archive.Document;
import org.tauline.files.read.internal.format.Formats;
import org.tauline.files.read.internal.format.HexoskinExport;
import org.tauline.files.read.internal.table.EmpaticaSession;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.text.TextFiles;
import org.tauline.text.Warnings;

/** Reads any supported file, recognised by its content. A bad one ends in a BadInputException. */
public final class FileImporter {

  private static final int MAX_FOLDER_FILES = 1000;

  private FileImporter() {}

  /** Refuses a file that leaves a question open, such as the unit of its oxygen uptake. */
  public static ImportedFile read(Path file, ReadOptions options) {
    ImportedFile read = preview(file, options);
    if (!read.table().questions().isEmpty()) {
      throw new BadInputException(
          Warnings.problemsOf(read.table().questions()).get(0).prefixed(file + ": "));
    }
    return read;
  }

  /**
   * Like {@link #read}, but open questions are returned in the table's view, for a user to answer.
   */
  public static ImportedFile preview(Path file, ReadOptions options) {
    Path source = sourceOf(file);
    ImportedFile read = Files.isDirectory(source) ? folder(source) : Formats.read(source, options);
    return read.table().columns().isEmpty() && !options.columns().isEmpty()
        ? read.withWarning(
            Problem.of("mapping-unused", "The column mapping was not used, as this is not a table"))
        : read;
  }

  /**
   * The file byte for byte, to keep with a session. A folder becomes a zip that depends only on its
   * files.
   */
  public static Document rawCopy(Path file) {
    Path source = sourceOf(file);
    String name = String.valueOf(source.toAbsolutePath().normalize().getFileName());
    if (!Files.isDirectory(source)) {
      return new Document(
          Document.Kind.SOURCE_FILE, name, TextFiles.readBytes(source, Formats.MAX_BYTES));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String part : filesIn(source)) {
        ZipEntry entry = new ZipEntry(part);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(TextFiles.readBytes(source.resolve(part), Formats.MAX_BYTES));
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": " + FailureException.reason(e), e);
    }
    return new Document(Document.Kind.SOURCE_FILE, name + ".zip", bytes.toByteArray());
  }

  /** A file chooser cannot pick a folder, so Hexoskin's info.json stands for its own. */
  private static Path sourceOf(Path file) {
    return file.endsWith(HexoskinExport.INFO) && Files.isRegularFile(file)
        ? Objects.requireNonNull(file.toAbsolutePath().getParent())
        : file;
  }

  private static List<String> filesIn(Path folder) throws IOException {
    try (Stream<Path> listed = Files.list(folder)) {
      List<Path> files = listed.filter(Files::isRegularFile).limit(MAX_FOLDER_FILES + 1).toList();
      if (files.size() > MAX_FOLDER_FILES
          || files.stream().mapToLong(file -> file.toFile().length()).sum() > Formats.MAX_BYTES) {
        throw new BadInputException(
            "the folder is past the limit of %s files or %s MiB"
                .formatted(MAX_FOLDER_FILES, Formats.MAX_BYTES >> 20));
      }
      return files.stream()
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> !name.startsWith("."))
          .sorted()
          .toList();
    }
  }

  private static ImportedFile folder(Path folder) {
    try {
      List<String> names = filesIn(folder);
      Function<String, byte[]> bytesOf =
          name -> TextFiles.readBytes(folder.resolve(name), Formats.MAX_BYTES);
      if (HexoskinExport.isExport(names)) {
        return HexoskinExport.read(names, bytesOf);
      }
      if (EmpaticaSession.isExport(names)) {
        return EmpaticaSession.read(names, bytesOf);
      }
      throw new BadInputException(
          "this folder is not a Hexoskin or Empatica export; give the files in it");
    } catch (IOException | RuntimeException e) {
      throw Formats.refusal(folder, e);
    }
  }
}
