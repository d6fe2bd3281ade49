package org.tauline.archive.internal.history;

import java.time.Instant;

/**
 * One line of a session's history.
 *
 * @param what the thing that changed, in a technician's words, such as "visit" or "mass"
 * @param before empty if it had no value, as for {@code after}
 */
public record Change(Instant at, String by, String what, String before, String after) {}
