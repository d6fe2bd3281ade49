/** A test's values taken by hand, set against what was asked for. It is not meant for callers. */
@NullMarked
package org.tauline.analysis.internal.hand;

import org.jspecify.annotations.NullMarked;
