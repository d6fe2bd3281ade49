/** Typing values taken by hand, during a test and afterwards. It is not meant for callers. */
@NullMarked
package org.tauline.lab.internal.hand;

import org.jspecify.annotations.NullMarked;
