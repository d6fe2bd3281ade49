package org.tauline.ui;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;

/** A benchmark: a crossover of 12 people by mouse, whose report must find the effect built in. */
final class StudyAcceptance extends StudyByMouse {
  private static final double EFFECT_S = -5;

  private StudyAcceptance() {}

  public static void main(String[] args) {
    boolean found;
    try {
      startToolkit();
      found = new StudyAcceptance().findsTheEffect(Boolean.getBoolean("short") ? 3 : 12);
    } catch (Throwable failure) {
      failure.printStackTrace();
      found = false;
    }
    System.exit(found ? 0 : 1);
  }

  private boolean findsTheEffect(int people) throws Throwable {
    folder = Files.createDirectories(Path.of("target/benchmarks/work").toAbsolutePath());
    openWindow();
    plan(people, "prbs", "τ -5 s");
    makeAndMendEveryMistake("prbs");
    click("#go-set-up");
    while (!due().isEmpty()) {
      runTheNextTest();
    }
    click("#go-studies");
    awaitText("0 missing");
    awaitIdle();
    screenshot("studies-done");
    System.out.println("tests: " + grid().tally());
    JsonNode paired = report();
    JsonNode difference = paired.get("difference_allowing_for_period");
    double lowS = difference.get("low").asDouble();
    double highS = difference.get("high").asDouble();
    boolean found =
        paired.get("people").asInt() == people && lowS < EFFECT_S && EFFECT_S < highS && highS < 0;
    System.out.printf(
        "tau, treatment less control: %.1f s (%.1f to %.1f); built in %.0f s; these people on these days %.1f s%s%n",
        difference.get("value").asDouble(),
        lowS,
        highS,
        EFFECT_S,
        trueDifferenceS(),
        found ? "" : "  MISSED");
    closeWindow();
    return found || people < 12;
  }
}
