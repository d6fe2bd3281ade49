package org.tauline.files.read.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.ReadOptions;
import org.tauline.files.read.grid.EarlyXls;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Sheet;
import org.tauline.files.read.grid.SpreadsheetMl;
import org.tauline.files.read.grid.Xls;
import org.tauline.files.read.grid.Xlsx;
import org.tauline.files.read.grid.Zip;
import org.tauline.files.read.internal.table.EmpaticaSession;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.files.read.internal.table.TableReader;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.TextFiles;

/** The registry of file formats, which are told by content. A new format is one more entry. */
public final class Formats {
  public static final int MAX_BYTES = 256 << 20;

  private interface Reader<T> {
    T from(Input in) throws IOException, XMLStreamException;
  }

  /**
   * @param name for users; empty if it is not worth listing
   * @param table null unless the format is a table that a user can map
   */
  private record Format(
      String name,
      Reader<Boolean> matches,
      Reader<ImportedFile> reader,
      @Nullable Reader<TableReader> table) {}

  /** The first that matches is taken, so archives come first, then binary files, then text. */
  private static final List<Format> ALL =
      List.of(
          workbook("xlsx", in -> in.isZip(Xlsx::isWorkbook), in -> Xlsx.sheets(in.zip())),
          format(
              "Hexoskin",
              in -> in.isZip(zip -> HexoskinExport.isExport(zip.names())),
              in -> HexoskinExport.read(in.zip().names(), in.zip()::read)),
          format(
              "Empatica",
              in -> in.isZip(zip -> EmpaticaSession.isExport(zip.names())),
              in -> EmpaticaSession.read(in.zip().names(), in.zip()::read)),
          format(
              "gt3x",
              in -> in.isZip(zip -> Gt3xFile.recognises(zip.names())),
              in -> Gt3xFile.read(in.zip().names(), in.zip()::read)),
          refused(
              in -> in.isZip(zip -> zip.has("content.xml") || zip.has("xl/workbook.bin")),
              "this kind of workbook cannot be read; save it as xlsx or CSV"),
          refused(
              in -> in.isZip(zip -> true),
              "this zip is not a workbook, a gt3x file, or a Hexoskin or Empatica export; unpack it and give its files"),
          refused(
              in -> in.has(0, Input.ZIP) || in.has(0, Input.GZIP),
              "it is packed twice; unpack it first"),
          workbook("xls", in -> in.has(0, "\u00D0\u00CF\u0011\u00E0"), in -> Xls.sheets(in.bytes)),
          workbook("xls", in -> EarlyXls.recognises(in.bytes), in -> EarlyXls.sheets(in.bytes)),
          format("XDF", in -> in.has(0, "XDF:"), in -> XdfFile.read(in.bytes)),
          format("FIT", in -> FitDecoder.startsAt(in.bytes, 0), in -> FitFile.read(in.bytes)),
          format("C3D", in -> C3dFile.recognises(in.bytes), in -> C3dFile.read(in.bytes)),
          format("EDF/BDF", in -> EdfHeader.recognises(in.bytes), in -> EdfFile.read(in.bytes)),
          format("", in -> in.has(0, "RIFF") && in.has(8, "WAVE"), HexoskinExport::wave),
          refused(in -> in.text().isBlank(), "the file is empty"),
          format("", Input::isBinary, in -> unknown("not a kind of file that Tauline reads")),
          workbook(
              "SpreadsheetML", in -> in.isXml("Workbook"), in -> SpreadsheetMl.sheets(in.xml())),
          format("TCX", in -> in.isXml("TrainingCenterDatabase"), in -> TrackFile.read(in, "TCX")),
          format("GPX", in -> in.isXml("gpx"), in -> TrackFile.read(in, "GPX")),
          format(
              "",
              in -> in.head().startsWith("<"),
              in ->
                  unknown(
                      "XML that starts with "
                          + Remarks.quote(in.xml().getLocalName())
                          + " cannot be read")),
          format(
              "ZAN",
              in -> in.head().startsWith("[") && in.head().contains("[parameter]"),
              ZanFile::read),
          format("HRM", in -> in.head().startsWith("[params]"), PolarFile::read),
          format("", HexoskinExport::isBareTable, HexoskinExport::table),
          table("CSV", in -> true, in -> TableReader.ofText(in.text(), in.name, in.options)));

  private Formats() {}

  private static Format format(String name, Reader<Boolean> matches, Reader<ImportedFile> reader) {
    return new Format(name, matches, reader, null);
  }

  private static Format table(String name, Reader<Boolean> matches, Reader<TableReader> table) {
    return new Format(name, matches, in -> table.from(in).read(), table);
  }

  private static Format workbook(String name, Reader<Boolean> matches, Reader<List<Sheet>> sheets) {
    return table(name, matches, in -> TableReader.of(sheets.from(in), name, in.options));
  }

  private static Format refused(Reader<Boolean> matches, String reason) {
    return format(
        "",
        matches,
        in -> {
          throw new BadInputException(Problem.of("unsupported-file", reason));
        });
  }

  private static ImportedFile unknown(String what) {
    throw new BadInputException(
        Problem.of("unsupported-file", what + "; export one of: " + names()));
  }

  /** The formats as a list for users. */
  public static String names() {
    return ALL.stream()
        .map(Format::name)
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted(String.CASE_INSENSITIVE_ORDER)
        .collect(Collectors.joining(", "));
  }

  public static ImportedFile read(Path file, ReadOptions options) {
    try {
      return readWhole(file, options);
    } catch (BadInputException refusal) {
      if (!CutArchive.mayExplain(refusal)) {
        throw refusal;
      }
      return CutArchive.read(file, options).orElseThrow(() -> refusal);
    }
  }

  /** One file that was unpacked and has lost its end. */
  static ImportedFile readUnfinished(Input in) throws IOException, XMLStreamException {
    Format format = formatOf(in);
    return format.reader.from(format.table == null ? in : in.wholeLines());
  }

  private static ImportedFile readWhole(Path file, ReadOptions options) {
    return open(
        file,
        options,
        in -> {
          ImportedFile read = formatOf(in).reader.from(in);
          return in.isGarbled()
              ? read.withWarning(
                  Problem.of(
                      "garbled-text",
                      "Some text is in an unknown code page and shows wrongly; the numbers are not affected"))
              : read;
        });
  }

  /** The file's table, before its columns are read; empty if its format is not a table. */
  public static Optional<TableReader> table(Path file, ReadOptions options) {
    return open(
        file,
        options,
        in -> {
          Reader<TableReader> table = formatOf(in).table;
          return table == null ? Optional.empty() : Optional.of(table.from(in));
        });
  }

  /** The cells of a text file that has rows, for a layout that only the caller knows. */
  public static Grid grid(Path file) {
    Grid grid = open(file, ReadOptions.DEFAULTS, Input::grid);
    if (grid.rows().isEmpty()) {
      throw new BadInputException(file + ": the file is empty");
    }
    return grid;
  }

  private static Format formatOf(Input in) throws IOException, XMLStreamException {
    int index = 0;
    while (!ALL.get(index).matches.from(in)) {
      index++;
    }
    return ALL.get(index);
  }

  private static <T> T open(Path file, ReadOptions options, Reader<T> reader) {
    byte[] bytes = TextFiles.readBytes(file, MAX_BYTES);
    String name = String.valueOf(file.getFileName());
    try (Zip zip = Input.has(bytes, 0, Input.ZIP) ? new Zip(file) : null) {
      if (Input.has(bytes, 0, Input.GZIP)) {
        return reader.from(
            new Input(name.replaceFirst("\\.gz$", ""), Zip.gunzip(bytes), null, options));
      }
      if (zip != null && zip.names().size() == 1 && !Xlsx.isWorkbook(zip)) {
        String only = zip.names().get(0);
        return reader.from(new Input(only, zip.read(only), null, options));
      }
      return reader.from(new Input(name, bytes, zip, options));
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw refusal(file, e);
    }
  }

  /** Whatever went wrong in reading a file, as one message that names it. */
  public static BadInputException refusal(Path file, Exception cause) {
    Problem problem = Problem.of(cause);
    if (!(cause instanceof BadInputException)) {
      // Decoders of binary formats report damage with whatever unchecked exception they meet.
      String reason = problem.sentence().replaceAll("[\\s\\p{Cc}]+", " ");

      problem =
          Problem.of(
              "damaged-file", "the file is damaged or cut short (" + reason + "); export it again");
    }
    return new BadInputException(problem.prefixed(file + ": "), cause);
  }
}
