package org.tauline;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.tauline.cli.Cli;
import org.tauline.support.internal.ProgramLog;
import org.tauline.ui.Desktop;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    if (lostLetters(args)) {
      err.println(
          "tauline: Java cannot take non-ASCII arguments under this locale; start it with the 'tauline' launcher, or set LC_ALL=C.UTF-8");
      System.exit(2);
    }
    ProgramLog.install();
    System.exit(
        Cli.run(
            args,
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)),
            out,
            err,
            // A lambda, because a method reference would load the window's classes for every
            // command.
            home -> Desktop.open(home)));
  }

  /** Under the C locale, Java 17 replaces each such byte, which would store a wrong code. */
  private static boolean lostLetters(String[] args) {
    return !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))
        && String.join("", args).indexOf('\uFFFD') >= 0;
  }
}
