package org.tauline.lab.internal.imports;

import java.util.List;
import java.util.Optional;
import org.tauline.archive.internal.study.Labels;
import org.tauline.lab.Imports;
import org.tauline.protocol.Protocol;

/**
 * Files to store as one session.
 *
 * @param startS the time of protocol time zero in the file that sets the clock
 * @param again whether to go on if the participant already has a session with one of the files
 * @param warnings what was noticed beforehand, to be told along with the rest
 */
public record NewSession(
    List<Imports.Source> sources,
    String code,
    Labels labels,
    Optional<Protocol> protocol,
    double startS,
    boolean again,
    List<String> warnings) {}
