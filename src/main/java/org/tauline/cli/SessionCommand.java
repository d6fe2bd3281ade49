package org.tauline.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.SessionInfo;
import org.tauline.archive.internal.history.Change;
import org.tauline.archive.internal.history.History;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Dates;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.corrections.SessionEdits;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that correct one stored session. */
@Command(
    name = "session",
    description = "Relabels, moves, excludes or deletes a stored session, and shows its history.",
    subcommands = {
      SessionCommand.Edit.class,
      SessionCommand.Exclude.class,
      SessionCommand.Include.class,
      SessionCommand.Delete.class,
      SessionCommand.Undelete.class,
      SessionCommand.ShowHistory.class
    })
final class SessionCommand {
  abstract static class OnSession extends LabCommand {
    @Parameters(paramLabel = "SESSION", description = "Its number, its uuid, or 'last'.")
    String session = "";

    abstract void run(SessionEdits edits, long id);

    @Override
    final int run(Lab lab) {
      run(new SessionEdits(lab), new Sessions(lab).id(session));
      return DONE;
    }
  }

  abstract static class Editing extends OnSession {
    @Mixin OperatorFlag operator;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    abstract SessionEdits.Edit edit(SessionInfo old);

    @Override
    final void run(SessionEdits edits, long id) {
      SessionEdits.Edited edited = edits.edit(id, edit(edits.correctable(id)));
      if (json) {
        ObjectNode root = Json.object().put("id", id);
        ArrayNode changes = root.putArray("changes");
        edited.changes().forEach(change -> changes.add(History.json(change)));
        printJsonLine(Warnings.putInto(root, edited.warnings()));
        return;
      }
      if (edited.changes().isEmpty()) {
        println("Session " + id + " was like that already; nothing was changed");
      } else {
        println("Changed session " + id + ":");
        table(edited.changes()).print(out(), "  ");
      }
      Warnings.print(edited.warnings(), err());
    }
  }

  @Command(
      name = "edit",
      description = {
        "Changes a session's participant, labels or notes.",
        "An empty text, as in --visit '', removes a label or a note."
      })
  static final class Edit extends Editing {
    @Option(
        names = "--participant",
        paramLabel = "CODE",
        description = "Move it to this participant, and analyse it again with their details.")
    @Nullable String participant;

    @Mixin LabelFlags labels;

    @Option(
        names = "--note",
        paramLabel = "KEY=TEXT",
        description = "A fact to keep with it, such as shoes=new.")
    Map<String, String> notes = new LinkedHashMap<>();

    @Override
    SessionEdits.Edit edit(SessionInfo old) {
      if (participant == null && !labels.given() && notes.isEmpty()) {
        throw new BadInputException(
            "Say what to change: --participant, --study, --visit, --condition or --note");
      }
      return new SessionEdits.Edit(
          Objects.requireNonNullElse(participant, old.participant().code()),
          labels.over(Labels.of(old)),
          notes,
          Labels.exclusion(old));
    }
  }

  @Command(name = "exclude", description = "Leaves a session out of its study's results.")
  static final class Exclude extends Editing {
    @Option(
        names = "--reason",
        required = true,
        paramLabel = "TEXT",
        description = "Such as 'mask leaked'.")
    String reason = "";

    @Override
    SessionEdits.Edit edit(SessionInfo old) {
      return SessionEdits.Edit.excluding(old, Optional.of(reason));
    }
  }

  @Command(name = "include", description = "Lets an excluded session count again.")
  static final class Include extends Editing {
    @Override
    SessionEdits.Edit edit(SessionInfo old) {
      return SessionEdits.Edit.excluding(old, Optional.empty());
    }
  }

  @Command(
      name = "delete",
      description = "Hides a session from every list and result. 'undelete' brings it back.")
  static final class Delete extends OnSession {
    @Option(names = "--yes", description = "Confirm. Without it, nothing is deleted.")
    boolean confirmed;

    @Mixin OperatorFlag operator;

    @Override
    void run(SessionEdits edits, long id) {
      String which = "session " + id + " of " + edits.correctable(id).participant().code();
      if (!confirmed) {
        throw new BadInputException("This would delete " + which + "; add --yes to do it");
      }
      edits.delete(id);
      println(
          "Deleted %s. Its data is kept: 'tauline session undelete %s' brings it back."
              .formatted(which, id));
    }
  }

  @Command(
      name = "undelete",
      description = "Brings a deleted session back. 'sessions --deleted' lists them.")
  static final class Undelete extends OnSession {
    @Mixin OperatorFlag operator;

    @Override
    void run(SessionEdits edits, long id) {
      List<String> warnings = edits.undelete(id);
      println("Session " + id + " is back");
      Warnings.print(warnings, err());
    }
  }

  @Command(name = "history", description = "Lists who changed what in a session, and when.")
  static final class ShowHistory extends OnSession {
    @Option(names = "--json", description = "Print one JSON object for each change.")
    boolean json;

    @Override
    void run(SessionEdits edits, long id) {
      List<Change> changes = edits.history(id);
      if (json) {
        changes.forEach(change -> printJsonLine(History.json(change)));
      } else if (changes.isEmpty()) {
        println("No change to session " + id + " is on record");
      } else {
        table(changes).print(out());
      }
    }
  }

  private static TextTable table(List<Change> changes) {
    TextTable table = new TextTable("When", "Who", "What", "Was", "Became");
    for (Change change : changes) {
      table.row(
          Dates.minute(change.at()),
          change.by(),
          change.what(),
          shown(change.before()),
          shown(change.after()));
    }
    return table;
  }

  private static String shown(String value) {
    return value.isEmpty() ? "-" : value;
  }
}
