/** Parts of the store that the lab or H2 must reach, and that are not for other callers. */
@NullMarked
package org.tauline.store.internal;

import org.jspecify.annotations.NullMarked;
