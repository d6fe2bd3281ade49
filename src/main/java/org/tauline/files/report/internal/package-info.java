/** The numbers of a study's report. They are not meant for callers. */
@NullMarked
package org.tauline.files.report.internal;

import org.jspecify.annotations.NullMarked;
