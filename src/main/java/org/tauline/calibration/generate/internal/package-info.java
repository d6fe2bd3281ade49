/** How orders are drawn. Not meant for callers. */
@NullMarked
package org.tauline.calibration.generate.internal;

import org.jspecify.annotations.NullMarked;
