/** Corrections to stored sessions and codes, and the history that keeps them. */
@NullMarked
package org.tauline.lab.internal.corrections;

import org.jspecify.annotations.NullMarked;
