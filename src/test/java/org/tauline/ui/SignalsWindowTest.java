package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.ComboBox;
import org.junit.jupiter.api.Test;
import org.tauline.archive.Participant;
import org.tauline.lab.Catalog;
import org.tauline.lab.internal.run.LiveSignals;
import org.tauline.signal.Limits;
import org.tauline.testing.Slow;
import org.tauline.text.SafeFiles;
import org.tauline.ui.common.Place;

@Slow
class SignalsWindowTest extends WindowTestBase {
  private static final int RATE_HZ = 250;
  private static final int CHANNELS = 32;

  @Override
  protected void prepareLab() {
    lab.store()
        .saveParticipant(
            new Participant("P00", 80, 180, 40, Participant.Sex.MALE, Limits.NONE, true, true, ""));
  }

  @Test
  void aLooseElectrodeIsNamedBesideThePlotsAndSignalsOpensOnIt() throws IOException {
    try (ServerSocket amplifier = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      new Thread(() -> serve(amplifier), "amplifier").start();
      saveRig(amplifier.getLocalPort());
      onWindow(
          () -> {
            shell.show(Place.RUN);
            shell.show(Place.SET_UP, "rig:muscles");
          });
      fill("#participant-code", "P00");
      awaitIdle();
      click("#check-devices");
      click("#start");

      awaitText("emg: check emg_19 (mains hum) and 1 more under Signals");
      click("#signals");
      awaitText("The last 5 s");
      ComboBox<?> choice = find("#signal-stream", ComboBox.class);
      assertThat(fromWindow(() -> ((LiveSignals.Page) choice.getValue()).title()))
          .startsWith("emg 17 to 32");
      screenshot("signals");

      // The streams are listed in the order in which their devices answered.
      int breaths =
          fromWindow(
              () ->
                  choice.getItems().stream()
                      .map(page -> ((LiveSignals.Page) page).stream().name())
                      .toList()
                      .indexOf("breaths"));
      onWindow(() -> choice.getSelectionModel().select(breaths));
      awaitText("min, as recorded");
      await("another stream", () -> !shownText().contains("The last 5 s"));
      screenshot("signals-slow");
      click("Back to the plots");
      await("the plots", () -> !shownText().contains("as recorded"));
    }
  }

  private void saveRig(int port) {
    String columns =
        IntStream.rangeClosed(1, CHANNELS)
            .mapToObj(channel -> "{name: emg_" + channel + ", unit: uV}")
            .collect(Collectors.joining(", "));
    SafeFiles.writeText(
        lab.catalog().ownFile(Catalog.Shelf.RIGS, "muscles"),
        false,
        """
        format: tauline-rig
        version: 1
        name: muscles
        devices:
          - {profile: cosmed-omnia, address: simulated}
          - {profile: lode-excalibur, address: simulated}
          - profile: lines-tcp
            address: 127.0.0.1:%d
            settings: {stream: emg, rate_hz: %d, columns: [{is: sequence, wrap: 65536}, %s]}
        """
            .formatted(port, RATE_HZ, columns));
  }

  /** Bursts once a second, with hum on channel 19 and channel 28 at its amplifier's limit. */
  private static void serve(ServerSocket server) {
    Random noise = new Random(1);
    while (!server.isClosed()) {
      try (Socket link = server.accept();
          PrintStream out =
              new PrintStream(link.getOutputStream(), false, StandardCharsets.UTF_8)) {
        long startNs = System.nanoTime();
        for (int sample = 0; !out.checkError(); sample++) {
          double timeS = (double) sample / RATE_HZ;
          StringBuilder line = new StringBuilder().append(sample % 65536);
          for (int channel = 1; channel <= CHANNELS; channel++) {
            double value = noise.nextGaussian() * ((timeS + channel / 8.0) % 1 < 0.3 ? 90 : 10);
            value += channel == 19 ? 250 * Math.sin(2 * Math.PI * 50 * timeS) : 0;
            value = channel == 28 ? Math.min(1000, value + 990) : value;
            line.append(',').append(Math.round(value));
          }
          out.println(line);
          if (sample % 10 == 0) {
            LockSupport.parkNanos(startNs + (long) (timeS * 1e9) - System.nanoTime());
          }
        }
      } catch (IOException closed) {
        return;
      }
    }
  }
}
