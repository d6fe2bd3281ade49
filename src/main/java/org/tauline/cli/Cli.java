package org.tauline.cli;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.tauline.cli.internal.flags.TypedNumbers;
import org.tauline.text.BadInputException;
import org.tauline.text.FailureException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses arguments, runs a command, and turns any problem into one message and an exit status. */
public final class Cli {
  /** In the order that --help lists them. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          // Running tests
          DemoCommand.class,
          RunCommand.class,
          StudyCommand.class,
          ProtocolCommand.class,
          DevicesCommand.class,
          RelayCommand.class,
          SimulateCommand.class,
          // Files in
          InspectCommand.class,
          ImportCommand.class,
          AttachCommand.class,
          DetachCommand.class,
          AlignCommand.class,
          AmendCommand.class,
          ValuesCommand.class,
          // Analysis
          AnalyseCommand.class,
          ReanalyseCommand.class,
          ThresholdCommand.class,
          AgreementCommand.class,
          ValidateCommand.class,
          // Stored data and files out
          SessionsCommand.class,
          SessionCommand.class,
          ParticipantCommand.class,
          ExportCommand.class,
          ReportCommand.class,
          ResultsCommand.class,
          BackupCommand.class,
          CopiesCommand.class,
          CheckCommand.class,
          RestoreCommand.class,
          RescueCommand.class,
          // Calibration
          CalibrateCommand.class,
          PlanCommand.class,
          // Models
          ModelCommand.class,
          // When something fails
          SupportCommand.class);

  private Cli() {}

  /** Runs one command line; {@code window} opens the desktop application on a lab's folder. */
  public static int run(
      String[] args, BufferedReader in, PrintWriter out, PrintWriter err, Consumer<Path> window) {
    // Otherwise picocli opens every library in search of Groovy, and sets up types that no flag
    // has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    CommandLine line = new CommandLine(new CommandRoot(in, window));
    commandsFor(args).forEach(line::addSubcommand);
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((problem, ignored) -> badUsage(problem, err))
        .setExecutionExceptionHandler((problem, command, parsed) -> report(problem, err));
    TypedNumbers.register(line);
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      log(Level.SEVERE, e);
      err.println("tauline: out of memory; give Java more, as with TAULINE_JAVA_OPTS=-Xmx8g");
      return LabCommand.FAILED;
    } catch (Error e) {
      return report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Building every command's model costs start-up time, so only what can be needed is built. */
  private static List<Class<?>> commandsFor(String[] args) {
    int at = args.length > 1 && args[0].equals("--home") ? 2 : 0;
    if (at == args.length || (at == args.length - 1 && args[at].equals("--version"))) {
      return List.of();
    }
    for (Class<?> type : COMMANDS) {
      if (type.getAnnotation(CommandLine.Command.class).name().equals(args[at])) {
        return List.of(type);
      }
    }
    return COMMANDS;
  }

  /** Prints a problem as one message and returns its exit status. */
  static int report(Throwable problem, PrintWriter err) {
    boolean expected = problem instanceof BadInputException || problem instanceof FailureException;
    log(expected ? Level.INFO : Level.SEVERE, problem);
    Throwable shown =
        expected
            ? problem
            : new FailureException(
                Problem.of("unexpected-failure", "unexpected failure (" + problem + ")")
                    .remedy(Remedy.SAVE_SUPPORT_FILE));
    err.println("tauline: " + Warnings.words(shown));
    if (System.getenv("TAULINE_DEBUG") != null) {
      problem.printStackTrace(err);
    }
    return problem instanceof BadInputException ? LabCommand.BAD_INPUT : LabCommand.FAILED;
  }

  /** The logger is not a constant, because making it would slow every command's start. */
  private static void log(Level level, Throwable problem) {
    Logger.getLogger(Cli.class.getName()).log(level, "The command failed", problem);
  }

  private static int badUsage(ParameterException problem, PrintWriter err) {
    err.println("tauline: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("See '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return LabCommand.BAD_INPUT;
  }
}
