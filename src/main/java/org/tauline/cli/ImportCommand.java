package org.tauline.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.align.AlignBy;
import org.tauline.lab.Bundles;
import org.tauline.lab.Imports;
import org.tauline.lab.Lab;
import org.tauline.lab.Sessions;
import org.tauline.lab.internal.imports.BundleLabels;
import org.tauline.lab.internal.imports.FolderEntry;
import org.tauline.lab.internal.imports.FolderImport;
import org.tauline.lab.internal.imports.FolderRequest;
import org.tauline.lab.internal.imports.Folders;
import org.tauline.lab.internal.imports.StudyFit;
import org.tauline.predict.Progress;
import org.tauline.text.BadInputException;
import org.tauline.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = {
      "Stores files from carts and wearables as one session, and analyses it.",
      "The first file with breaths sets the clock; the others are aligned to it.",
      "With --each, every file becomes a session of its own; try it with --dry-run first.",
      "A bundle from 'export' is stored as the session that it holds, and needs no options."
    },
    footer = InspectCommand.KINDS)
final class ImportCommand extends StoringCommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "A file, or a Hexoskin or Empatica folder. With --each, also a folder of files.")
  List<Path> files = List.of();

  @Option(
      names = "--participant",
      paramLabel = "CODE",
      description = "Whose session it is. A new code creates the participant.")
  @Nullable String participant;

  @Option(
      names = "--protocol",
      paramLabel = "P",
      description = "The protocol that was followed, by name or path.")
  @Nullable String protocol;

  @Option(
      names = "--session",
      paramLabel = "SESSION",
      description = "Add the files to this session, as attach does.")
  @Nullable String session;

  @Option(names = "--again", description = "Import a file that the participant already has.")
  boolean again;

  @Mixin LabelFlags labels = new LabelFlags();
  @Mixin EachFlags many = new EachFlags();

  @Override
  int run(Lab lab) {
    if (many.each) {
      return importEach(lab);
    }
    if (many.lackEach()) {
      throw new BadInputException("--participant-pattern, --same-person and --dry-run need --each");
    }
    for (Path file : files) {
      if (Folders.holdsMany(file)) {
        throw new BadInputException(
            file
                + " is a folder; add --each to make one session for each file in it, or give the files of one test");
      }
    }
    if (session != null) {
      if (protocol != null
          || labels.given()
          || (participant != null
              && !participant.equals(
                  new Sessions(lab).find(session).info().participant().code()))) {
        throw new BadInputException(
            "A session keeps its participant, protocol and labels; leave them out with --session");
      }
      return attach(lab, session, files);
    }
    if (files.stream().allMatch(Bundles::isBundle)) {
      return storeBundles(lab);
    }
    if (participant == null) {
      throw new BadInputException(
          "Give --participant CODE for a new session, or --session to add to one");
    }
    Optional<AlignBy> how = aligning.chosen(null);
    if (how.isPresent() && files.size() == 1) {
      throw new BadInputException(
          "One file has nothing to be aligned to; give its time at protocol time 0 with --start");
    }
    StudyFit test =
        StudyFit.of(lab, participant, labels.labels(), Objects.requireNonNullElse(protocol, ""));
    List<Imports.Source> sources = sources(lab, files, how.orElse(AlignBy.AUTO));
    Imports.Stored stored =
        new Imports(lab)
            .importFiles(test.session(lab, sources, startS == null ? 0 : startS, again));
    String where = test.labels().isEmpty() ? "" : " (" + test.labels().text() + ")";
    new PlacementReport(json, out(), err())
        .print(stored, "Stored as session " + stored.sessionId() + where);
    return DONE;
  }

  private int importEach(Lab lab) {
    if (session != null || aligning.chosen(null).isPresent()) {
      throw new BadInputException(
          "With --each every file is a session of its own, so leave out --session and the ways to align");
    }
    FolderRequest request =
        new FolderRequest(
            files,
            many.pattern,
            Objects.requireNonNullElse(participant, ""),
            labels.labels(),
            Objects.requireNonNullElse(protocol, ""),
            startS == null ? 0 : startS,
            reading.options(),
            Map.of(),
            again,
            many.samePerson);
    Progress progress = BatchFlags.progress(err());
    FolderImport folder = new FolderImport(lab);
    List<FolderEntry> entries = folder.preview(request, progress);
    Warnings.print(StudyFit.ifNew(lab, request.labels()), err());
    if (!many.dryRun) {
      entries.stream()
          .filter(entry -> entry.is(FolderEntry.State.READY))
          .findFirst()
          .ifPresent(first -> saving.save(lab, first.file(), request.reading(), err()));
      entries = folder.store(request, entries, progress);
    }
    new FolderReport(json, out(), err()).print(entries);
    return status(entries);
  }

  /** A folder in which nothing was recognised is a mistake too. */
  private static int status(List<FolderEntry> entries) {
    if (entries.stream().anyMatch(entry -> entry.is(FolderEntry.State.FAILED))) {
      return FAILED;
    }
    return entries.stream().anyMatch(entry -> entry.is(FolderEntry.State.REFUSED))
            || entries.stream()
                .allMatch(entry -> entry.is(FolderEntry.State.LEFT_OUT) && !entry.wasImported())
        ? BAD_INPUT
        : DONE;
  }

  private int storeBundles(Lab lab) {
    Labels given = labels.labels();
    Bundles.Batch batch = new Bundles(lab).storeAll(files);
    batch.stored().values().forEach(stored -> BundleLabels.apply(lab, stored.sessionId(), given));
    batch.stored().forEach(this::print);
    return batch.refused().stream()
        .mapToInt(problem -> Cli.report(new BadInputException(problem), err()))
        .max()
        .orElse(DONE);
  }

  private void print(Path file, Bundles.Stored stored) {
    String code = stored.participant();
    Warnings.print(stored.warnings(), err());
    if (protocol != null || startS != null || (participant != null && !participant.equals(code))) {
      Warnings.print(
          List.of("a bundle keeps its own participant (" + code + "), protocol and times"), err());
    }
    if (json) {
      ObjectNode root = Json.object().put("id", stored.sessionId()).put("participant", code);
      printJsonLine(Warnings.putInto(root.put("file", file.toString()), stored.warnings()));
    } else {
      println("Stored as session " + stored.sessionId() + " of " + code);
    }
  }
}
