package org.tauline.lab;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tauline.clock.SystemClock;
import org.tauline.lab.internal.recovery.SecondFolder;
import org.tauline.protocol.Protocol;
import org.tauline.protocol.ProtocolYaml;
import org.tauline.store.Store;
import org.tauline.text.BadInputException;
import org.tauline.text.SafeFiles;
import org.tauline.text.internal.OperatingSystem;

/** One lab's folder: its database and its own protocols, profiles and calibrations. */
public final class Lab implements AutoCloseable {
  private final Path home;
  private final Catalog catalog;
  private final SecondFolder secondFolder = new SecondFolder(this);
  private @Nullable Store store;
  private boolean reserved;
  private volatile String operator = "";

  /** Touches nothing on disk until something is stored. */
  public Lab(Path home) {
    this.home = home.toAbsolutePath();
    this.catalog = new Catalog(this.home);
  }

  /** TAULINE_HOME, or the platform's usual place for application data. */
  public static Path defaultHome() {
    Path user = Path.of(System.getProperty("user.home"));
    Optional<Path> chosen = folderIn("TAULINE_HOME");
    if (chosen.isPresent()) {
      return chosen.get();
    }
    if (OperatingSystem.IS_WINDOWS) {
      return folderIn("LOCALAPPDATA").orElse(user).resolve("TaulineLab");
    }
    return OperatingSystem.IS_MAC
        ? user.resolve("Library/Application Support/Tauline")
        : folderIn("XDG_DATA_HOME").orElse(user.resolve(".local/share")).resolve("tauline");
  }

  private static Optional<Path> folderIn(String variable) {
    return Optional.ofNullable(System.getenv(variable))
        .filter(text -> !text.isBlank())
        .map(Path::of);
  }

  public static String version() {
    return Objects.requireNonNullElse(
        Lab.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  public Path home() {
    return home;
  }

  /** Who signs changes: whoever was named, or else TAULINE_OPERATOR, or the computer's user. */
  public String operator() {
    return Stream.of(operator, System.getenv("TAULINE_OPERATOR"), System.getProperty("user.name"))
        .filter(name -> name != null && !name.isBlank())
        .findFirst()
        .orElse("unknown");
  }

  public void setOperator(String name) {
    operator = name.strip();
  }

  /** The time that a change is given in the history. */
  public Instant now() {
    return new SystemClock().utcAt(0);
  }

  public Catalog catalog() {
    return catalog;
  }

  public SecondFolder secondFolder() {
    return secondFolder;
  }

  public Protocol protocol(String nameOrPath) {
    Catalog.Entry entry = catalog.find(Catalog.Shelf.PROTOCOLS, nameOrPath);
    return ProtocolYaml.parse(entry.source(), entry.text());
  }

  /** The database, opened on first use. */
  public synchronized Store store() {
    if (store == null) {
      store = Store.open(home);
      if (reserved) {
        store.lock();
      }
    }
    return store;
  }

  /** Keeps other windows and commands out until closed. A lab in use or damaged is refused. */
  public synchronized void reserve() {
    store().lock();
    store().participants();
    reserved = true;
  }

  /** Closes the database until its next use, so that its file can be replaced. */
  synchronized void releaseStore() {
    if (store != null) {
      store.requireIdle("restore a backup");
      store.close();
      store = null;
    }
  }

  /** Refuses to write over a file unasked, and over the database even when asked. */
  void refuseAsTarget(Path file, boolean overwrite) {
    if (String.valueOf(file.getFileName()).equalsIgnoreCase(Store.FILE_NAME)) {
      throw new BadInputException(file + " is the name of a lab's database; choose another");
    }
    SafeFiles.refuseExisting(file, overwrite);
  }

  /**
   * Brings the second folder up to date for the last time, if the database was used. Returns the
   * failure, if there is one.
   */
  public List<String> finishCopies() {
    if (!isOpen()) {
      secondFolder.stop();
      return List.of();
    }
    return secondFolder.finish().failures();
  }

  private synchronized boolean isOpen() {
    return store != null;
  }

  @Override
  public void close() {
    try {
      finishCopies();
    } finally {
      synchronized (this) {
        if (store != null) {
          store.close();
        }
      }
    }
  }
}
