package org.tauline.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tauline.calibration.generate.Generated;
import org.tauline.calibration.generate.internal.StageOrder;
import org.tauline.lab.Catalog;
import org.tauline.lab.Designs;
import org.tauline.lab.Lab;
import org.tauline.protocol.Protocol;
import org.tauline.text.Numbers;
import picocli.CommandLine.Option;

/** How a generated protocol is written. */
final class ProtocolFileFlags {
  @Option(names = "--name", paramLabel = "NAME", description = "Default: the file's name.")
  @Nullable String name;

  @Option(names = "--overwrite", description = "Replace FILE if it exists.")
  boolean overwrite;

  void write(Lab lab, Generated generated, Path file, PrintWriter err) {
    Protocol protocol = generated.protocol().withName(name == null ? Catalog.nameOf(file) : name);
    new Designs(lab).write(protocol, file, overwrite);
    Warnings.print(generated.warnings(), err);
    err.println(protocol.description());
    StageOrder.of(protocol).ifPresent(order -> err.println("Order: " + order));
    err.println("Wrote " + file + " (" + Numbers.clock(protocol.timeline().durationS()) + ")");
  }
}
