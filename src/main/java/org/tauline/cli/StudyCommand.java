package org.tauline.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.internal.study.Study;
import org.tauline.archive.internal.study.StudyJson;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.study.Acceptances;
import org.tauline.lab.internal.study.Grid;
import org.tauline.lab.internal.study.PlannedTest;
import org.tauline.lab.internal.study.Plans;
import org.tauline.lab.internal.study.Renames;
import org.tauline.lab.internal.study.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands about a study's plan and its grid. */
@Command(
    name = "study",
    description = "Plans studies, enrols participants, and shows what is done and due.",
    subcommands = {
      StudyCommand.New.class,
      StudyCommand.Edit.class,
      StudyPeopleCommands.Enrol.class,
      StudyPeopleCommands.Assign.class,
      StudyPeopleCommands.Withdraw.class,
      StudyPeopleCommands.Remove.class,
      StudyCommand.Listing.class,
      StudyCommand.Show.class,
      StudyCommand.Due.class,
      StudyCommand.Accept.class,
      StudyCommand.Delete.class
    })
final class StudyCommand {
  /** A command whose first parameter is a study. */
  abstract static class OfStudy extends LabCommand {
    @Parameters(index = "0", paramLabel = "STUDY", description = "The study's name.")
    String study;
  }

  @Command(
      name = "new",
      description = "Plans a study.",
      footer = {
        "",
        "Example: tauline study new Nitrate --design crossover --conditions placebo,nitrate --protocol prbs"
      })
  static final class New extends OfStudy {
    @Mixin StudyPlanFlags plan;

    @Override
    int run(Lab lab) {
      Study made = new Plans(lab).create(plan.applyTo(Plans.blank(study), study));
      StudyPrinter.printPlan(made, out());
      err().println("Next, enrol participants with 'tauline study enrol'.");
      return DONE;
    }
  }

  @Command(
      name = "edit",
      description = "Changes a study's plan. A list that is given replaces the old one.")
  static final class Edit extends OfStudy {
    @Mixin StudyPlanFlags plan;

    @Option(
        names = "--name",
        paramLabel = "NAME",
        description = "Renames the study. Its sessions follow.")
    @Nullable String name;

    @Option(names = "--rename-visit", paramLabel = "OLD=NEW", description = "Likewise for a visit.")
    Map<String, String> visits = new LinkedHashMap<>();

    @Option(
        names = "--rename-condition",
        paramLabel = "OLD=NEW",
        description = "Likewise for a condition.")
    Map<String, String> conditions = new LinkedHashMap<>();

    @Option(names = "--rename-group", paramLabel = "OLD=NEW", description = "Likewise for a group.")
    Map<String, String> groups = new LinkedHashMap<>();

    @Override
    int run(Lab lab) {
      Study changed =
          new Plans(lab)
              .change(
                  study,
                  new Renames(groups, visits, conditions),
                  old -> plan.applyTo(old, Objects.requireNonNullElse(name, old.name())));
      StudyPrinter.printPlan(changed, out());
      return DONE;
    }
  }

  @Command(name = "list", description = "Lists the studies.")
  static final class Listing extends LabCommand {
    @Option(names = "--json", description = "Print one JSON object for each study.")
    boolean json;

    @Override
    int run(Lab lab) {
      Studies studies = new Studies(lab);
      List<String> names = studies.names();
      if (json) {
        names.forEach(name -> printJsonLine(StudyJson.of(studies.find(name))));
      } else if (names.isEmpty()) {
        println("No studies in " + lab.home() + ". Plan one with 'tauline study new'.");
      } else {
        TextTable table = new TextTable("Study", "Participants", "Tests", "Design");
        for (String name : names) {
          Grid grid = studies.grid(name);
          table.row(
              name, Integer.toString(grid.rows().size()), grid.tally(), grid.study().designText());
        }
        table.print(out());
      }
      return DONE;
    }
  }

  @Command(
      name = "show",
      description = "Shows a study's plan, and what is done, missing or doubtful.")
  static final class Show extends OfStudy {
    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    int run(Lab lab) {
      Grid grid = new Studies(lab).grid(study);
      if (json) {
        printJsonLine(StudyPrinter.json(grid));
        return DONE;
      }
      StudyPrinter.printPlan(grid.study(), out());
      println("");
      if (grid.rows().isEmpty()) {
        println("Nobody is enrolled. Enrol participants with 'tauline study enrol'.");
      } else {
        StudyPrinter.printGrid(grid, out());
      }
      return DONE;
    }
  }

  @Command(name = "due", description = "Lists everybody's next test. 'run --next' takes the first.")
  static final class Due extends OfStudy {
    @Option(names = "--json", description = "Print one JSON object for each test.")
    boolean json;

    @Override
    int run(Lab lab) {
      List<PlannedTest> due = new Studies(lab).schedule(study).due();
      if (json) {
        due.forEach(test -> printJsonLine(StudyPrinter.json(test)));
      } else if (due.isEmpty()) {
        println("Nobody is due for a test.");
      } else {
        TextTable table = new TextTable("Participant", "Visit", "Condition", "Protocol");
        due.forEach(
            test ->
                table.row(
                    test.code(),
                    test.labels().visit(),
                    test.labels().condition(),
                    test.protocol()));
        table.print(out());
      }
      return DONE;
    }
  }

  @Command(
      name = "accept",
      description = "Lets a doubtful session stand as done, after you have checked it.")
  static final class Accept extends LabCommand {
    @Parameters(paramLabel = "SESSION", description = "A number from 'study show'.")
    String session;

    @Option(names = "--undo", description = "Show its doubts again.")
    boolean undo;

    @Override
    int run(Lab lab) {
      long id = new Sessions(lab).id(session);
      if (undo) {
        new Acceptances(lab).undo(id);
        println("No doubt about session " + id + " is accepted any more.");
      } else {
        new Acceptances(lab).accept(id).forEach(doubt -> println("Accepted: " + doubt.sentence()));
      }
      return DONE;
    }
  }

  @Command(name = "delete", description = "Deletes a study that has no sessions.")
  static final class Delete extends OfStudy {
    @Override
    int run(Lab lab) {
      println(
          "Deleted the study "
              + new Plans(lab).delete(study).name()
              + ". Its participants stay in the lab.");
      return DONE;
    }
  }
}
