package org.tauline.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.ArchiveJson;
import org.tauline.archive.Participant;
import org.tauline.lab.Lab;
import org.tauline.lab.Participants;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.corrections.Details;
import org.tauline.lab.internal.corrections.Renaming;
import org.tauline.text.BadInputException;
import org.tauline.text.Keys;
import org.tauline.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The participant commands. */
@Command(
    name = "participant",
    description = "Adds, edits, lists, renames, merges and deletes participants.",
    subcommands = {
      ParticipantCommand.Add.class,
      ParticipantCommand.Edit.class,
      ParticipantCommand.Listing.class,
      ParticipantCommand.Rename.class,
      ParticipantCommand.Merge.class,
      ParticipantCommand.Delete.class
    })
final class ParticipantCommand {
  @Command(name = "add", description = "Adds a participant.")
  static final class Add extends LabCommand {
    @Parameters(paramLabel = "CODE", description = "Such as P01; never a name.")
    String code;

    @Mixin ParticipantDetails details;

    @Option(
        names = "--another-person",
        description = "Add them even if the code looks like a known one, as P2 does beside P02.")
    boolean anotherPerson;

    @Override
    int run(Lab lab) {
      Participant participant = details.applyTo(Participant.coded(code));
      Participants participants = new Participants(lab);
      if (anotherPerson) {
        participants.addAnotherPerson(participant);
      } else {
        participants.add(participant);
      }
      table(List.of(participant)).print(out());
      return DONE;
    }
  }

  @Command(name = "edit", description = "Changes a participant's details for future sessions.")
  static final class Edit extends LabCommand {
    @Parameters(paramLabel = "CODE", description = "A code from 'participant list'.")
    String code;

    @Mixin ParticipantDetails details;

    @Option(
        names = "--session",
        paramLabel = "SESSION",
        description = "Instead, correct the details kept with this stored session.")
    @Nullable String session;

    @Mixin OperatorFlag operator;

    @Override
    int run(Lab lab) {
      Participants participants = new Participants(lab);
      Participant edited = details.applyTo(participants.find(code));
      if (session == null) {
        participants.update(edited);
      } else {
        edited =
            participants.correct(new Sessions(lab).id(session), edited.code(), details::applyTo);
      }
      table(List.of(edited)).print(out());
      return DONE;
    }
  }

  @Command(name = "list", description = "Lists the participants.")
  static final class Listing extends LabCommand {
    @Option(names = "--json", description = "Print one JSON object for each participant.")
    boolean json;

    @Override
    int run(Lab lab) {
      List<Participant> participants = new Participants(lab).list();
      if (json) {
        participants.forEach(participant -> printJsonLine(ArchiveJson.of(participant)));
      } else if (participants.isEmpty()) {
        println(
            "No participants in " + lab.home() + ". Add one with 'tauline participant add P01'.");
      } else {
        table(participants).print(out());
      }
      return DONE;
    }
  }

  @Command(
      name = "rename",
      description = "Changes a code, in the sessions, studies, calibrations and protocols too.")
  static final class Rename extends LabCommand {
    @Parameters(index = "0", paramLabel = "CODE", description = "A code from 'participant list'.")
    String code;

    @Parameters(index = "1", paramLabel = "NEW", description = "A code that nobody has.")
    String newCode;

    @Mixin OperatorFlag operator;

    @Override
    int run(Lab lab) {
      print(this, code, new Renaming(lab).rename(code, newCode));
      return DONE;
    }
  }

  @Command(
      name = "merge",
      description = "Makes two codes one person. Of each safety limit, the stricter is kept.")
  static final class Merge extends LabCommand {
    @Parameters(index = "0", paramLabel = "CODE", description = "The code that goes.")
    String code;

    @Parameters(index = "1", paramLabel = "INTO", description = "The code that stays.")
    String keptCode;

    @Option(names = "--yes", description = "Confirm. Without it, the merged record is only shown.")
    boolean confirmed;

    @Mixin OperatorFlag operator;

    @Override
    int run(Lab lab) {
      Renaming renaming = new Renaming(lab);
      if (!confirmed) {
        table(List.of(renaming.merged(code, keptCode))).print(out());
        Warnings.print(renaming.doubts(code, keptCode), err());
        throw new BadInputException(
            "This would give all that %s has to %s, and leave the record above; add --yes to do it"
                .formatted(code, keptCode));
      }
      print(this, code, renaming.merge(code, keptCode));
      return DONE;
    }
  }

  private static void print(LabCommand command, String oldCode, Renaming.Renamed renamed) {
    command.println(
        "%s is now %s; sessions changed: %s, files changed: %s"
            .formatted(
                oldCode,
                renamed.participant().code(),
                renamed.sessions().size(),
                renamed.files().size()));
    table(List.of(renamed.participant())).print(command.out());
    Warnings.print(renamed.warnings(), command.err());
  }

  @Command(
      name = "delete",
      description = "Deletes a participant with all their sessions and calibrations, for good.")
  static final class Delete extends LabCommand {
    @Parameters(paramLabel = "CODE", description = "A code from 'participant list'.")
    String code;

    @Option(names = "--yes", description = "Confirm. Without it, nothing is deleted.")
    boolean confirmed;

    @Override
    int run(Lab lab) {
      Participants participants = new Participants(lab);
      if (!confirmed) {
        String held = describe(participants.holdings(code));
        String copies =
            lab.secondFolder()
                .status()
                .folder()
                .map(folder -> ", with their copies in " + folder + ",")
                .orElse("");
        throw new BadInputException(
            "This would delete " + held + copies + " for good; add --yes to do it");
      }
      println("Deleted " + describe(participants.delete(code)) + ".");
      lab.secondFolder().afterDeletion().ifPresent(this::println);
      println(
          "Exports, backups, before-restore and rescued-files folders made earlier may still hold their data.");
      return DONE;
    }

    private String describe(Participants.Holdings holdings) {
      List<String> parts = new ArrayList<>(List.of("participant " + code));
      if (!holdings.sessions().isEmpty()) {
        parts.add("sessions " + holdings.sessions());
      }
      if (!holdings.files().isEmpty()) {
        parts.add("files " + holdings.files());
      }
      return String.join(", ", parts);
    }
  }

  private static TextTable table(List<Participant> participants) {
    TextTable table =
        new TextTable(
            "Code",
            "Sex",
            "Age",
            "Mass (kg)",
            "Height (cm)",
            "Screened",
            "Consented",
            "Limits",
            "Notes");
    for (Participant person : participants) {
      table.row(
          person.code(),
          Keys.of(person.sex()),
          known(person.ageYears()),
          known(person.massKg()),
          known(person.heightCm()),
          person.screened() ? "yes" : "no",
          person.consented() ? "yes" : "no",
          Details.inWords(person.limits()),
          person.notes());
    }
    return table;
  }

  private static String known(double value) {
    return Double.isNaN(value) ? "-" : Numbers.plain(value);
  }
}
