package org.tauline.ui;

import org.tauline.archive.Participant;
import org.tauline.device.Rig;
import org.tauline.lab.Lab;
import org.tauline.lab.Rigs;
import org.tauline.lab.Run;
import org.tauline.lab.RunRequest;
import org.tauline.lab.Runs;
import org.tauline.lab.Simulation;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;

/**
 * Checks a simulated test while the window is being built, and stores nothing. Set up can begin its
 * own check only once it is shown, and then finds the code loaded.
 */
final class WarmUp {
  private WarmUp() {}

  static void run(Lab lab) {
    try {
      Rig rig = new Rigs(lab).rig("simulated");
      RunRequest request = RunRequest.of(lab.protocol("prbs"), Participant.coded("SIMULATED"), rig);
      // A lab may have given this name to a rig with real ports.
      if (rig.isVirtual()) {
        try (Run run =
            new Runs(lab).prepare(request.with(Simulation.unpaced(1)), Rigs.Traffic.IGNORED)) {
          run.equipmentChecklist();
          run.check();
        }
      }
    } catch (BadInputException | FailureException problem) {
      // Set up says what is wrong, if the technician chooses that protocol or rig.
    }
  }
}
