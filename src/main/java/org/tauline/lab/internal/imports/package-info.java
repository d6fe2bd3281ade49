/** Parts of importing that both faces share, and that are not meant for other callers. */
@NullMarked
package org.tauline.lab.internal.imports;

import org.jspecify.annotations.NullMarked;
