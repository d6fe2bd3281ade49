package org.tauline.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.Session;
import org.tauline.lab.Amendments;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.protocol.Protocol;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import org.tauline.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "amend",
    description = "Gives an imported session another protocol or start, and analyses it again.")
final class AmendCommand extends LabCommand {
  @Parameters(paramLabel = "SESSION", description = "Its number, its uuid, or 'last'.")
  String session = "";

  @Option(
      names = "--protocol",
      paramLabel = "P",
      description = "The protocol that was followed, by name or path.")
  @Nullable String protocol;

  @Option(names = "--no-protocol", description = "Take the session's protocol away.")
  boolean noProtocol;

  @Option(
      names = "--start",
      paramLabel = "S",
      description = "The first file's time at protocol time 0. The other files move with it.")
  @Nullable Double startS;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin OperatorFlag operator;

  @Override
  int run(Lab lab) {
    if (protocol != null && noProtocol) {
      throw new BadInputException("Give either --protocol or --no-protocol");
    }
    if (protocol == null && !noProtocol && startS == null) {
      throw new BadInputException("Say what to change: --protocol, --no-protocol or --start");
    }
    Session found = new Sessions(lab).find(session);
    long id = found.info().id();
    Optional<Protocol> followed =
        noProtocol
            ? Optional.empty()
            : Optional.ofNullable(protocol).map(lab::protocol).or(found::protocol);
    double zeroS = startS == null ? Amendments.startS(found) : startS;
    List<String> warnings = new Amendments(lab).amend(id, followed, zeroS);
    if (json) {
      ObjectNode root = Json.object().put("id", id);
      root.put("protocol", followed.map(Protocol::name).orElse("")).put("start_s", zeroS);
      printJsonLine(Warnings.putInto(root, warnings));
    } else {
      String has = followed.map(plan -> "the protocol " + plan.name()).orElse("no protocol");
      println(
          "Session %s now has %s, and starts at %s s of its first file"
              .formatted(id, has, Numbers.plain(zeroS)));
      Warnings.print(warnings, err());
    }
    return DONE;
  }
}
