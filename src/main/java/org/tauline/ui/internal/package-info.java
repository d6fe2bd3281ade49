/** Parts that several screens share. Not meant for callers. */
@NullMarked
package org.tauline.ui.internal;

import org.jspecify.annotations.NullMarked;
