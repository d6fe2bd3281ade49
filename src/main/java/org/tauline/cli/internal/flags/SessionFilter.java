package org.tauline.cli.internal.flags;

import java.util.List;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.SessionSummary;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import picocli.CommandLine.Option;

/** The options that narrow a list of sessions. */
public final class SessionFilter {
  @Option(
      names = "--participant",
      paramLabel = "CODE",
      description = "Only this participant's sessions.")
  String participant = "";

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "Only sessions of this protocol.")
  String protocol = "";

  @Option(names = "--study", paramLabel = "NAME", description = "Only this study's sessions.")
  public String study = "";

  @Option(names = "--visit", paramLabel = "NAME", description = "Only sessions of this visit.")
  String visit = "";

  @Option(
      names = "--condition",
      paramLabel = "NAME",
      description = "Only sessions of this condition.")
  String condition = "";

  public List<SessionSummary> apply(Lab lab) {
    return new Sessions(lab).list().stream().filter(session -> allows(session.info())).toList();
  }

  public boolean allows(SessionInfo info) {
    Labels labels = Labels.of(info);
    return (participant.isEmpty() || participant.equals(info.participant().code()))
        && (protocol.isEmpty() || protocol.equals(info.protocolName()))
        && (study.isEmpty() || Labels.same(study, labels.study()))
        && (visit.isEmpty() || Labels.same(visit, labels.visit()))
        && (condition.isEmpty() || Labels.same(condition, labels.condition()));
  }
}
