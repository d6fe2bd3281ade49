package org.tauline.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.tauline.lab.Catalog;
import org.tauline.lab.Rigs;
import org.tauline.lab.RunRequest;
import org.tauline.lab.Runs;
import org.tauline.lab.Simulation;
import org.tauline.lab.internal.study.Placement;
import org.tauline.lab.internal.study.Placements;
import org.tauline.lab.internal.study.PlannedTest;
import org.tauline.protocol.ProtocolYaml;
import org.tauline.protocol.Protocols;
import org.tauline.signal.Control;
import org.tauline.signal.Load;
import org.tauline.testing.Slow;
import org.tauline.text.SafeFiles;

/** The small form of {@link StudyAcceptance}: two people, one short step and one mistake. */
@Slow
class StudyWindowTest extends StudyByMouse {
  private static final String PROTOCOL = "a-step";

  @Override
  protected void prepareLab() {
    SafeFiles.writeText(
        lab.catalog().ownFile(Catalog.Shelf.PROTOCOLS, PROTOCOL),
        false,
        ProtocolYaml.write(
            Protocols.step(Load.of(Control.POWER, 25), Load.of(Control.POWER, 125), 120, 180, 1)
                .withName(PROTOCOL)));
  }

  @Test
  void aCrossoverIsPlannedRunMendedAndReportedByMouse() throws IOException {
    plan(2, PROTOCOL, "τ +10 s");
    runAndRelabel();
    click("#go-set-up");
    runTheNextTest();
    assertThat(fromWindow(this::shownText))
        .as("the form does not move on to anybody")
        .contains("Choose who is due");
    choose("#study", "No study");
    awaitText("A virtual participant, recorded as SIMULATED");
    due().forEach(this::runWithoutTheWindow);
    click("#go-studies");
    awaitText("4 done, 0 doubtful, 0 missing");
    JsonNode paired = report();
    assertThat(paired.get("people").asInt()).isEqualTo(2);
    assertThat(paired.get("reference").asText()).isEqualTo("Control");
  }

  private void runWithoutTheWindow(PlannedTest test) {
    Placement placement = new Placements(lab).place(test.code(), test.labels(), "");
    Runs runs = new Runs(lab);
    RunRequest request =
        RunRequest.of(
                lab.protocol(PROTOCOL),
                runs.participant(test.code()),
                new Rigs(lab).rig("simulated"))
            .with(Simulation.unpaced(1));
    runs.simulate(placement.rehearse(placement.label(request), false, false));
  }
}
