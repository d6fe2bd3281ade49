/** Checking, rescuing and rebuilding the lab, and its second folder. */
@NullMarked
package org.tauline.ui.internal.recovery;

import org.jspecify.annotations.NullMarked;
