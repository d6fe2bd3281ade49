package org.tauline.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.internal.study.Study.Enrolment;
import org.tauline.cli.StudyCommand.OfStudy;
import org.tauline.lab.Lab;
import org.tauline.lab.internal.study.Enrolments;
import org.tauline.lab.internal.study.Studies;
import org.tauline.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands about who takes part in a study. */
final class StudyPeopleCommands {
  private StudyPeopleCommands() {}

  /** A command about one participant of a study. */
  abstract static class OfParticipant extends OfStudy {
    @Parameters(index = "1", paramLabel = "CODE", description = "The participant's code.")
    String code;

    final int print(Lab lab, Enrolment person) {
      StudyPrinter.printPeople(new Studies(lab).find(study), List.of(person), out());
      return DONE;
    }
  }

  @Command(
      name = "enrol",
      aliases = "enroll",
      description = "Enrols participants, and gives each their order.")
  static final class Enrol extends OfStudy {
    @Parameters(
        index = "1..*",
        paramLabel = "CODE",
        description = "A new code creates the participant.")
    List<String> codes = new ArrayList<>();

    @Option(
        names = "--new",
        paramLabel = "N",
        description = "This many new participants, under the next free codes.")
    @Nullable Integer count;

    @Option(
        names = "--group",
        paramLabel = "GROUP",
        description = "Default: each is drawn, and the groups stay equal in size.")
    String group = "";

    @Override
    int run(Lab lab) {
      if (codes.isEmpty() == (count == null)) {
        throw new BadInputException("Give either the participants' codes or --new N");
      }
      Enrolments enrolments = new Enrolments(lab);
      Studies studies = new Studies(lab);
      List<String> people =
          count == null ? codes : enrolments.nextCodes(studies.find(study), count);
      List<Enrolment> enrolled = enrolments.enrol(study, people, group);
      StudyPrinter.printPeople(studies.find(study), enrolled, out());
      return DONE;
    }
  }

  @Command(name = "assign", description = "Gives a participant another group or order.")
  static final class Assign extends OfParticipant {
    @Option(names = "--group", paramLabel = "GROUP", description = "One of the study's groups.")
    String group = "";

    @Option(
        names = "--order",
        split = ",",
        paramLabel = "CONDITION",
        description = "Every condition, first to last.")
    List<String> order = new ArrayList<>();

    @Override
    int run(Lab lab) {
      if (group.isBlank() && order.isEmpty()) {
        throw new BadInputException("Give --group, --order or both");
      }
      return print(lab, new Enrolments(lab).assign(study, code, group, order));
    }
  }

  @Command(
      name = "withdraw",
      description = "Marks a participant as due for nothing more. Their sessions stay.")
  static final class Withdraw extends OfParticipant {
    @Option(names = "--undo", description = "They take part again.")
    boolean undo;

    @Override
    int run(Lab lab) {
      return print(lab, new Enrolments(lab).setWithdrawn(study, code, !undo));
    }
  }

  @Command(
      name = "remove",
      description = "Undoes the enrolment of a participant with no sessions in it.")
  static final class Remove extends OfParticipant {
    @Override
    int run(Lab lab) {
      new Enrolments(lab).remove(study, code);
      println(code + " is no longer enrolled, and stays in the lab.");
      return DONE;
    }
  }
}
