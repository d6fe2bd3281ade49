package org.tauline.lab.internal.recovery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.tauline.text.SafeFiles;
import org.tauline.text.Yaml;
import org.tauline.text.YamlNode;
import org.tauline.text.internal.YamlMap;

/**
 * A lab's second folder, and how the last copy went. It is kept beside the database, so that it is
 * still known when that is damaged.
 *
 * @param chosenFor the lab's folder at the time, since a copy of the lab must not write there too
 * @param copiedState a digest of the lab when the folder last held all of it
 * @param failure why the last copy failed; empty if it did not
 * @param erase the keys of deleted participants' sessions, whose copies have yet to be removed
 */
record CopySettings(
    Path folder,
    String chosenFor,
    Optional<Instant> copiedAt,
    String copiedState,
    String failure,
    List<String> erase) {
  private static final String FORMAT = "tauline-second-folder";
  private static final int VERSION = 1;

  static Optional<CopySettings> read(Path home) {
    Path file = home.resolve(SecondFolder.SETTINGS_FILE);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    YamlNode root = Yaml.read(file);
    root.requireFormat(FORMAT, VERSION);
    return Optional.of(
        new CopySettings(
            Path.of(root.get("folder").text()),
            root.text("chosen_for", ""),
            root.find("copied_at")
                .map(moment -> moment.date(Instant::parse, "2026-03-01T09:00:00Z")),
            root.text("copied_state", ""),
            root.text("failure", ""),
            root.find("erase").stream()
                .flatMap(keys -> keys.items().stream())
                .map(YamlNode::text)
                .toList()));
  }

  void write(Path home) {
    YamlMap yaml =
        YamlMap.document(FORMAT, VERSION)
            .with("folder", folder.toString())
            .with("chosen_for", chosenFor)
            .withIf(!copiedState.isEmpty(), "copied_state", copiedState)
            .withIf(!failure.isEmpty(), "failure", failure)
            .withIf(!erase.isEmpty(), "erase", erase);
    copiedAt.ifPresent(moment -> yaml.put("copied_at", moment.toString()));
    SafeFiles.writeText(home.resolve(SecondFolder.SETTINGS_FILE), true, Yaml.write(yaml));
  }

  CopySettings copied(Instant at, String state) {
    return new CopySettings(folder, chosenFor, Optional.of(at), state, "", erase);
  }

  CopySettings failed(String why) {
    return new CopySettings(folder, chosenFor, copiedAt, "", why, erase);
  }

  CopySettings erasing(List<String> keys) {
    return new CopySettings(folder, chosenFor, copiedAt, copiedState, failure, keys);
  }
}
