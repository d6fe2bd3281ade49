package org.tauline.device.ble.internal.page;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tauline.text.internal.OperatingSystem;

/**
 * Where a computer keeps Edge, Chrome or Chromium, and how to start one for the page.
 *
 * @param system as Java's {@code os.name} has it
 */
record Browsers(String system, String user, Map<String, String> environment) {
  private static final List<String> ON_WINDOWS =
      List.of(
          "Microsoft/Edge/Application/msedge.exe",
          "Google/Chrome/Application/chrome.exe",
          "Chromium/Application/chrome.exe");
  private static final List<String> ON_MACOS =
      List.of("Google Chrome.app", "Microsoft Edge.app", "Chromium.app");
  private static final List<String> ON_LINUX =
      List.of(
          "google-chrome",
          "google-chrome-stable",
          "microsoft-edge",
          "microsoft-edge-stable",
          "chromium",
          "chromium-browser");

  /**
   * Linux has Web Bluetooth off unless asked. The second feature lets a page that is opened again
   * find the sensors that were chosen, with no click.
   */
  private static final String FEATURES =
      "--enable-features=WebBluetooth,WebBluetoothNewPermissionsBackend";

  private static final List<String> AWAKE_WHEN_HIDDEN =
      List.of(
          "--disable-background-timer-throttling",
          "--disable-backgrounding-occluded-windows",
          "--disable-renderer-backgrounding");

  /** No welcome, no questions, and as little traffic of the browser's own as it allows. */
  private static final List<String> QUIET =
      List.of(
          "--no-first-run",
          "--no-default-browser-check",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--disable-quic",
          "--disable-extensions",
          "--password-store=basic",
          "--use-mock-keychain",
          "--no-proxy-server");

  static Browsers ofThisComputer() {
    return new Browsers(OperatingSystem.NAME, System.getProperty("user.name"), System.getenv());
  }

  /** The profile's setting, or else the environment's; empty if neither names a browser. */
  String named(String setting) {
    return setting.isBlank() ? variable("TAULINE_BROWSER") : setting;
  }

  /** The program with this path or name, or with none given the first browser that is installed. */
  Optional<Path> find(String named) {
    Stream<Path> candidates =
        named.isBlank() ? usualPlaces() : Stream.concat(path("", named), onPath(named));
    return candidates.filter(Browsers::isProgram).findFirst();
  }

  /** A folder of its own makes it a new process, since one that is running would ignore flags. */
  List<String> command(Path browser, Path dataFolder, String address) {
    List<String> command = new ArrayList<>();
    if (isBundle(browser)) {
      // Started so, it asks for Bluetooth in its own name, as macOS requires.
      command.addAll(List.of("/usr/bin/open", "-n", "-a", browser.toString(), "--args"));
    } else {
      // Ctrl-C must not end the browser before it has passed on a strap's stop.
      onPath("setsid")
          .filter(found -> is("linux") && isProgram(found))
          .limit(1)
          .forEach(found -> command.add(found.toString()));
      command.add(browser.toString());
    }
    command.addAll(List.of(folderFlag(dataFolder), "--window-size=680,560", FEATURES));
    command.addAll(AWAKE_WHEN_HIDDEN);
    command.addAll(QUIET);
    if (is("linux") && user.equals("root")) {
      // It does not start for root otherwise.
      command.add("--no-sandbox");
    }
    command.add("--app=" + address);
    return command;
  }

  static String folderFlag(Path dataFolder) {
    return "--user-data-dir=" + dataFolder;
  }

  private Stream<Path> usualPlaces() {
    if (is("windows")) {
      List<String> folders =
          Stream.of("ProgramFiles(x86)", "ProgramFiles", "LOCALAPPDATA")
              .map(this::variable)
              .toList();
      return ON_WINDOWS.stream().flatMap(program -> within(folders.stream(), program));
    }
    if (is("mac")) {
      List<String> folders = List.of("/Applications", variable("HOME") + "/Applications");
      return ON_MACOS.stream().flatMap(program -> within(folders.stream(), program));
    }
    return ON_LINUX.stream().flatMap(this::onPath);
  }

  private Stream<Path> onPath(String program) {
    return within(Pattern.compile(File.pathSeparator).splitAsStream(variable("PATH")), program);
  }

  private boolean is(String systemStart) {
    return system.toLowerCase(Locale.ROOT).startsWith(systemStart);
  }

  /** Windows spells the names of its variables in any case. */
  private String variable(String name) {
    return environment.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  private static Stream<Path> within(Stream<String> folders, String program) {
    return folders.filter(folder -> !folder.isBlank()).flatMap(folder -> path(folder, program));
  }

  private static Stream<Path> path(String folder, String program) {
    try {
      return Stream.of(Path.of(folder, program).toAbsolutePath());
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }

  private static boolean isProgram(Path path) {
    return isBundle(path) || (Files.isRegularFile(path) && Files.isExecutable(path));
  }

  private static boolean isBundle(Path path) {
    return path.toString().endsWith(".app") && Files.isDirectory(path);
  }
}
