/** What a protocol asks the technician to take by hand, and when. It is not meant for callers. */
@NullMarked
package org.tauline.protocol.internal.hand;

import org.jspecify.annotations.NullMarked;
