/** The tables of many sessions. They are not meant for callers. */
@NullMarked
package org.tauline.files.export.internal;

import org.jspecify.annotations.NullMarked;
