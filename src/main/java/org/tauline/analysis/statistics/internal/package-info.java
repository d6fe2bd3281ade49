/** The statistics of a study, in which the person is the unit. They are not meant for callers. */
@NullMarked
package org.tauline.analysis.statistics.internal;

import org.jspecify.annotations.NullMarked;
