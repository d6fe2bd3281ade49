package org.tauline.device.ble.internal.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tauline.device.ble.internal.Characteristic.HEART_RATE;
import static org.tauline.device.ble.internal.Characteristic.MOXY;
import static org.tauline.device.ble.internal.Characteristic.POLAR_CONTROL;
import static org.tauline.device.ble.internal.Characteristic.POLAR_DATA;
import static org.tauline.device.ble.internal.page.Reader.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.testing.Bench;
import org.tauline.testing.Needs;
import org.tauline.testing.Slow;

/** One technician's day with the real page, in a Chromium that Tauline starts itself. */
@Slow
class PageInChromiumTest {
  private static final String OURS = "Polar H10 A1B2C3D4";
  private static final String NEXT_DOOR = "Polar H10 99887766";
  private static final String OXYGEN = "Moxy5 4410";
  private static final String OUR_ADDRESS = "09:09:09:09:09:01";

  private final Clock clock = new SystemClock();
  private final BluetoothPage page =
      new BluetoothPage(Browsers.ofThisComputer(), clock, line -> {});
  private final List<Reader> readers = new ArrayList<>();
  @TempDir Path folder;
  private DevTools tab;
  private EmulatedRadio radio;

  @Test
  void sensorsAreChosenOnceAndComeBackAfterEveryLoss() throws IOException {
    Needs.tool("chromium");
    Path dataFolder;
    try (page) {
      writeLauncher();
      Reader strap = read("polar-h10", "a1b2c3d4");
      Reader moxy = read("moxy", "");
      dataFolder = takeOverBrowser();
      chooseBoth(strap, moxy);
      passValuesOn(strap, moxy);

      radio.leaveRange(OUR_ADDRESS);
      strap.await("lost: " + OURS + " is out of range");
      awaitText("The browser says");
      radio.enterRange(OUR_ADDRESS, HEART_RATE, POLAR_CONTROL, POLAR_DATA);
      awaitStrap(strap);

      tab.call("Page.reload", "{}");
      strap.await("lost: the Bluetooth page was closed or reloaded");
      moxy.await("lost: the Bluetooth page was closed or reloaded");
      awaitText("The browser says");
      switchRadioOn();
      awaitStrap(strap);
      awaitMoxy(moxy);
      passValuesOn(strap, moxy);

      radio.written().clear();
      strap.close();
      await("both stops", () -> radio.written().containsAll(List.of("0300", "0302")));
      awaitText("Kept for the next");
      awaitStrap(read("polar-h10", "a1b2c3d4"));

      radio.written().clear();
      page.switchboard().send(Orders.retire());
      await("the stops that the page owes", () -> radio.written().size() == 2);
      assertThat(radio.written()).containsExactly("0300", "0302");
    } finally {
      readers.forEach(Reader::close);
    }
    assertThat(dataFolder).doesNotExist();
  }

  private void chooseBoth(Reader strap, Reader moxy) throws IOException {
    awaitText("choose the one with 'a1b2c3d4'");
    awaitText("Moxy muscle");
    assertThat(tab.evaluate("location.href")).matches("http://127.0.0.1:\\d+/");
    radio.choose("moxy", OXYGEN);
    awaitMoxy(moxy);
    assertThat(radio.offered()).containsExactly(OXYGEN);
    radio.choose("polar-h10", NEXT_DOOR);
    awaitText(NEXT_DOOR + " is not the sensor that the rig names");
    JsonNode picture = tab.call("Page.captureScreenshot", "{}").path("data");
    Files.write(
        Path.of("target", "bluetooth-page.png"), Base64.getDecoder().decode(picture.asText()));
    radio.choose("polar-h10", OURS);
    awaitStrap(strap);
    assertThat(radio.written())
        .containsExactly("02000001820001010e00", "0202000132000101100002010800");
  }

  /** A driver has connected once its sensor has measured something. */
  private void awaitStrap(Reader strap) {
    strap.await("connected " + OURS, () -> radio.notify(HEART_RATE, "003c"));
  }

  private void awaitMoxy(Reader moxy) {
    moxy.await("connected " + OXYGEN, () -> radio.notify(MOXY, "ca0616021602c00400"));
  }

  private void passValuesOn(Reader strap, Reader moxy) {
    radio.notify(HEART_RATE, "10500003");
    radio.notify(POLAR_DATA, "000094357700000000000280ff028000");
    radio.notify(MOXY, "cb0615021602c00400");
    List.of("heart 80.0", "beats 750.0", "ecg -32.766").forEach(strap::await);
    moxy.await("moxy 53.3");
  }

  /** The browser that the profiles name is Chromium without a window, open to DevTools. */
  private void writeLauncher() throws IOException {
    String script =
        """
        #!/bin/sh
        echo "${1#*=}" > "$0.folder"
        exec chromium --headless --disable-gpu --remote-debugging-port=0 \\
          --host-resolver-rules='MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' "$@"
        """;
    assertThat(Files.writeString(folder.resolve("browser"), script).toFile().setExecutable(true))
        .isTrue();
  }

  private Path takeOverBrowser() {
    await("the browser's start", () -> lines(folder.resolve("browser.folder")).size() == 1);
    Path dataFolder = Path.of(lines(folder.resolve("browser.folder")).get(0));
    await("DevTools", () -> lines(dataFolder.resolve("DevToolsActivePort")).size() == 2);
    List<String> portAndPath = lines(dataFolder.resolve("DevToolsActivePort"));
    String server = "ws://127.0.0.1:" + portAndPath.get(0);
    DevTools browser = new DevTools(server + portAndPath.get(1));
    await("the page", page.switchboard()::hasPage);
    radio = new EmulatedRadio(browser);
    switchRadioOn();
    for (JsonNode target : browser.call("Target.getTargets", "{}").path("targetInfos")) {
      if (target.path("url").asText().startsWith("http://127.0.0.1")) {
        tab = new DevTools(server + "/devtools/page/" + target.path("targetId").asText());
      }
    }
    radio.serve(tab);
    return dataFolder;
  }

  private void switchRadioOn() {
    radio.switchOn();
    radio.add(OUR_ADDRESS, OURS, HEART_RATE, POLAR_CONTROL, POLAR_DATA);
    radio.add("09:09:09:09:09:02", NEXT_DOOR, HEART_RATE);
    radio.add("09:09:09:09:09:03", OXYGEN, MOXY);
  }

  private Reader read(String profile, String address) {
    String settings =
        "browser: '%s', silence_limit_ms: 600000, reply_timeout_ms: 30000"
            .formatted(folder.resolve("browser"));
    readers.add(new Reader(page, clock, profile, Bench.profile(profile, settings), address));
    return readers.get(readers.size() - 1);
  }

  private void awaitText(String text) {
    await(text, () -> tab.evaluate("document.body.innerText").contains(text));
  }

  private static List<String> lines(Path file) {
    try {
      return Files.exists(file) ? Files.readAllLines(file) : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
