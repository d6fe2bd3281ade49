package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.tauline.testing.Needs;

/** A display for the window tests. On Linux it is an Xvfb of this JVM's own, which ends with it. */
public final class VirtualDisplay {
  private static String name = "";

  private VirtualDisplay() {}

  /** Returns the value for DISPLAY. */
  public static synchronized String require() throws IOException {
    if (name.isBlank() && System.getProperty("os.name").equals("Linux")) {
      Needs.tool("Xvfb");
      // It ends by itself when its last client, this JVM, has gone.
      Process server =
          new ProcessBuilder(
                  "Xvfb",
                  "-displayfd",
                  "1",
                  "-screen",
                  "0",
                  "1920x1080x24",
                  "-nolisten",
                  "tcp",
                  "-terminate",
                  "10")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String number =
          new BufferedReader(new InputStreamReader(server.getInputStream(), StandardCharsets.UTF_8))
              .readLine();
      assertThat(number).as("the display that Xvfb opened").isNotNull();
      name = ":" + number;
      // GTK reads the process's own environment, which Java cannot change.
      NativeLibrary.getInstance("c")
          .getFunction("setenv")
          .invokeInt(new Object[] {"DISPLAY", name, 1});
    }
    return name;
  }
}
