/** What was changed in a stored session, by whom and when. */
@NullMarked
package org.tauline.archive.internal.history;

import org.jspecify.annotations.NullMarked;
