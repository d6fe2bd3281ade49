package org.tauline.files.bundle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.tauline.text.FailureException;
import org.tauline.text.Json;
import org.tauline.text.Numbers;
import org.tauline.text.SafeFiles;

/** A lab's files in one zip, each under {@code home/} with its checksum. */
public final class BackupZip {
  private static final String FORMAT = "tauline-backup";
  private static final String RECORDS_FORMAT = "tauline-lab-records";
  private static final int VERSION = 1;
  private static final String HOME = "home/";

  private BackupZip() {}

  /**
   * @param files by path within the lab's folder, with '/' between the names
   */
  public static void write(
      Map<String, SafeFiles.Content> files, String softwareVersion, OutputStream out)
      throws IOException {
    write(FORMAT, files, softwareVersion, out);
  }

  /** The same for all of a lab but its sessions. It must never be taken for a backup. */
  public static void writeRecords(
      Map<String, SafeFiles.Content> files, String softwareVersion, OutputStream out)
      throws IOException {
    write(RECORDS_FORMAT, files, softwareVersion, out);
  }

  private static void write(
      String format, Map<String, SafeFiles.Content> files, String softwareVersion, OutputStream out)
      throws IOException {
    SealedZipWriter zip = new SealedZipWriter(out);
    ObjectNode manifest = Json.object().put("format", format).put("version", VERSION);
    manifest.put("software", "Tauline " + softwareVersion);
    zip.add(SealedZip.MANIFEST, SafeFiles.text(Json.pretty(manifest)));
    for (Map.Entry<String, SafeFiles.Content> file : files.entrySet()) {
      zip.add(HOME + file.getKey(), !file.getKey().endsWith(".db"), file.getValue());
    }
    zip.seal();
  }

  /** By content, whatever the file is called. */
  public static boolean isBackup(Path file) {
    return SealedZip.holds(file, HOME);
  }

  /** Unpacks and checks every file into a new folder. */
  public static void unpack(Path backup, Path folder) throws IOException {
    unpack(FORMAT, backup, folder);
  }

  public static void unpackRecords(Path records, Path folder) throws IOException {
    unpack(RECORDS_FORMAT, records, folder);
  }

  private static void unpack(String format, Path backup, Path folder) throws IOException {
    try (SealedZip zip = SealedZip.open(backup)) {
      zip.manifest(format, VERSION);
      List<String> names = zip.names().stream().filter(name -> name.startsWith(HOME)).toList();
      Path root = Files.createDirectories(folder).toAbsolutePath().normalize();
      double bytes = names.stream().mapToDouble(zip::size).sum();
      if (bytes > Files.getFileStore(root).getUsableSpace()) {
        throw new FailureException(
            "%s unpacks to %s MB, more than the disk has free"
                .formatted(backup, Numbers.fixed(bytes / 1e6, 0)));
      }
      for (String name : names) {
        Path file = root.resolve(name.substring(HOME.length())).normalize();
        if (!file.startsWith(root) || file.equals(root)) {
          throw zip.damaged(name + " lies outside the lab's folder");
        }
        SafeFiles.writeNew(file, out -> zip.copy(name, out));
      }
    }
  }
}
