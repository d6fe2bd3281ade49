package org.tauline.lab.internal.recovery;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What a lab holds after its database was replaced.
 *
 * @param setAside the folder that now holds what the lab had before, if it had anything
 */
public record Replaced<T>(T contents, Optional<Path> setAside) {}
