/**
 * The dialogs for many sessions at once, which Review and Study share. They are not meant for
 * callers.
 */
@NullMarked
package org.tauline.ui.review.internal;

import org.jspecify.annotations.NullMarked;
