/** What a session keeps about the files that it was imported from. */
@NullMarked
package org.tauline.files.internal.sources;

import org.jspecify.annotations.NullMarked;
