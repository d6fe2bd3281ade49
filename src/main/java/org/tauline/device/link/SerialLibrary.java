package org.tauline.device.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.tauline.text.FailureException;
import org.tauline.text.SafeFiles;
import org.tauline.text.internal.OperatingSystem;

/**
 * Loads jSerialComm's native library from a new folder that only this user can write to. Left to
 * itself, jSerialComm runs whatever lies at a fixed name in the shared temporary folder.
 */
final class SerialLibrary {
  private static final Logger LOG = Logger.getLogger(SerialLibrary.class.getName());
  private static final String PATH_PROPERTY = "jSerialComm.library.path";

  /** The folders in jSerialComm's jar. It picks the one that suits the processor. */
  private static final List<String> PROCESSORS =
      List.of(
          "x86_64",
          "x86",
          "aarch64",
          "arm64",
          "armv5",
          "armv6hf",
          "armv7",
          "armv7hf",
          "armv8_32",
          "armv8_64",
          "ppc64le");

  private static boolean loaded;

  private SerialLibrary() {}

  /** Call it before any use of jSerialComm. */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    // jSerialComm also cleans, and falls back on, a shared folder of this name.
    System.setProperty("fazecast.jSerialComm.appid", UUID.randomUUID().toString());
    if (System.getProperty(PATH_PROPERTY, "").isEmpty()) {
      Path folder =
          unpackUnder(
              List.of(
                  Path.of(System.getProperty("java.io.tmpdir")),
                  Path.of(System.getProperty("user.home"))));
      System.setProperty(PATH_PROPERTY, folder.toString());
      try {
        start();
      } finally {
        System.clearProperty(PATH_PROPERTY);
        remove(folder);
      }
    } else {
      start();
    }
    loaded = true;
  }

  /** Returns a new private folder, under the first parent that can hold and run the library. */
  static Path unpackUnder(List<Path> parents) {
    List<String> reasons = new ArrayList<>();
    for (Path parent : parents) {
      try {
        return unpack(Files.createTempDirectory(parent, "tauline-serial-"));
      } catch (IOException e) {
        LOG.log(Level.INFO, "The serial library cannot be unpacked in " + parent, e);
        reasons.add(parent + " (" + FailureException.reason(e) + ")");
      }
    }
    throw new FailureException(
        "Serial ports cannot be used, because their library cannot be unpacked in "
            + String.join(" or ", reasons)
            + "; one of these folders needs free space, and must allow writing and running files");
  }

  private static Path unpack(Path folder) throws IOException {
    try {
      for (String processor : PROCESSORS) {
        String name = nameInJar(processor);
        try (InputStream library = SerialPort.class.getResourceAsStream("/" + name)) {
          if (library != null) {
            copyRunnable(library, folder.resolve(name));
          }
        }
      }
      return folder;
    } catch (IOException e) {
      remove(folder);
      throw e;
    }
  }

  private static void copyRunnable(InputStream library, Path file) throws IOException {
    Files.createDirectories(file.resolveSibling(".").normalize());
    Files.copy(library, file);
    if (!file.toFile().setExecutable(true) || !Files.isExecutable(file)) {
      throw new IOException("files there may not be run");
    }
  }

  private static String nameInJar(String processor) {
    if (OperatingSystem.IS_WINDOWS) {
      return "Windows/" + processor + "/jSerialComm.dll";
    }
    if (OperatingSystem.IS_MAC) {
      return "OSX/" + processor + "/libjSerialComm.jnilib";
    }
    return (OperatingSystem.NAME.equals("FreeBSD") ? "FreeBSD/" : "Linux/")
        + processor
        + "/libjSerialComm.so";
  }

  private static void start() {
    try {
      LOG.fine("jSerialComm " + SerialPort.getVersion());
    } catch (LinkageError e) {
      throw new FailureException(
          "Serial ports cannot be used, because their library does not load on this computer", e);
    }
  }

  private static void remove(Path folder) {
    try {
      SafeFiles.deleteTree(folder);
    } catch (IOException e) {
      LOG.log(Level.FINE, "Windows cannot delete a library that is loaded", e);
    }
  }
}
