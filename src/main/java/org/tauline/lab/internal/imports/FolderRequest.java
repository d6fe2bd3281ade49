package org.tauline.lab.internal.imports;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.tauline.archive.internal.study.Labels;
import org.tauline.files.read.ReadOptions;

/**
 * Files and folders to import, as one session for each file.
 *
 * @param pattern finds the participant, visit and condition in a name; empty to guess them
 * @param participant everybody's code, in place of those in the names; may be empty
 * @param labels a visit or condition holds for each file whose pattern gives none
 * @param protocol by name or path; empty for those that the study plans
 * @param corrections typed for single files; one with no code leaves its file out
 * @param again whether to import a file that a session already holds
 * @param samePerson whether a code that looks like another is taken to mean that participant
 */
public record FolderRequest(
    List<Path> paths,
    String pattern,
    String participant,
    Labels labels,
    String protocol,
    double startS,
    ReadOptions reading,
    Map<Path, Recognised> corrections,
    boolean again,
    boolean samePerson) {}
