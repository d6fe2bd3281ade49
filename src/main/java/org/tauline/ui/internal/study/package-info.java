/** The Studies screen. Not meant for callers. */
@NullMarked
package org.tauline.ui.internal.study;

import org.jspecify.annotations.NullMarked;
