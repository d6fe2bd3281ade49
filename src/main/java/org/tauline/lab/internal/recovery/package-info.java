/** Copies of a lab in a second folder, and the rebuilding of a lab that is damaged or lost. */
@NullMarked
package org.tauline.lab.internal.recovery;

import org.jspecify.annotations.NullMarked;
