package org.tauline.files.bundle;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.tauline.analysis.Findings;
import org.tauline.archive.ArchiveJson;
import org.tauline.archive.BlockCodec;
import org.tauline.archive.Document;
import org.tauline.archive.Session;
import org.tauline.files.export.AnalysedSession;
import org.tauline.files.export.Csv;
import org.tauline.files.export.SessionSheets;
import org.tauline.files.export.Sheet;
import org.tauline.signal.SampleBlock;
import org.tauline.signal.StreamSource;
import org.tauline.text.Json;
import org.tauline.text.Keys;
import org.tauline.text.SafeFiles;

/** Writes one zip from which {@link Bundle} gives the identical session. */
public final class BundleWriter {
  private static final String README =
      """
      %s The data is %s.
      Store it in a lab with: tauline import THIS-FILE

      manifest.json  the session, its participant, and the lists of streams and documents
      events.json    every event, as recorded
      streams/       every raw sample, packed exactly
      documents/     protocol, device profiles, calibrations, settings, source files and history
      SHA256SUMS     check it with: sha256sum -c SHA256SUMS
      """;

  private static final String README_OF_TABLES =
      """
      results.json   the results when this bundle was written
      tables/        CSV for reading without Tauline; start at dictionary.csv. Fast streams
                     such as EMG appear there only in merged_1hz.csv
      """;

  private BundleWriter() {}

  public static void write(AnalysedSession analysed, OutputStream out) throws IOException {
    write(analysed, true, out);
  }

  /** Without fresh results and tables, which cost more time and room than the data itself. */
  public static void writeData(Session session, String softwareVersion, OutputStream out)
      throws IOException {
    write(new AnalysedSession(session, Findings.NONE, softwareVersion), false, out);
  }

  private static void write(AnalysedSession analysed, boolean withTables, OutputStream out)
      throws IOException {
    Session session = analysed.session();
    SealedZipWriter zip = new SealedZipWriter(out);
    boolean changed = !session.documents(Document.Kind.HISTORY).isEmpty();
    ObjectNode manifest =
        analysed
            .metadata(Bundle.FORMAT)
            .put("version", changed ? Bundle.VERSION : Bundle.FIRST_VERSION);
    zip.add(
        "README.txt",
        SafeFiles.text(
            README.formatted(Bundle.OPENING, analysed.dataLabel())
                + (withTables ? README_OF_TABLES : "")));
    for (int i = 0; i < session.streams().size(); i++) {
      StreamSource stream = session.streams().get(i);
      String name = place(manifest, "streams", i, stream.info().name() + ".blocks");
      zip.add(name, !stream.info().isFast(), entry -> blocks(stream, entry));
    }
    for (int i = 0; i < session.documents().size(); i++) {
      Document document = session.documents().get(i);
      zip.add(
          place(manifest, "documents", i, Keys.of(document.kind()) + "-" + document.name()),
          entry -> entry.write(document.content()));
    }
    ArrayNode events = Json.object().arrayNode();
    session.events().forEach(event -> events.add(ArchiveJson.of(event)));
    zip.add(Bundle.EVENTS, SafeFiles.text(Json.line(events)));
    if (withTables) {
      zip.add("results.json", SafeFiles.text(Json.pretty(analysed.results())));
      for (Sheet sheet : SessionSheets.of(analysed, stream -> !stream.info().isFast())) {
        zip.add("tables/" + sheet.name() + ".csv", entry -> Csv.write(sheet, entry));
      }
    }
    zip.add(SealedZip.MANIFEST, SafeFiles.text(Json.pretty(manifest)));
    zip.seal();
  }

  /** Names the entry for an item of one of the manifest's lists, and notes the name there. */
  private static String place(ObjectNode manifest, String list, int index, String title) {
    String name = list + "/" + (index + 1) + "-" + SafeFiles.fileName(title);
    ((ObjectNode) manifest.required(list).required(index)).put("file", name);
    return name;
  }

  private static void blocks(StreamSource stream, OutputStream entry) {
    DataOutputStream out = new DataOutputStream(entry);
    stream.forEachBlock(whole -> BlockCodec.split(whole, block -> write(block, out)));
  }

  private static void write(SampleBlock block, DataOutputStream out) {
    byte[] packed = BlockCodec.pack(block);
    try {
      out.writeInt(packed.length);
      out.write(packed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
