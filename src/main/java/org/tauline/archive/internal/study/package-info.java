/** Studies and the labels of their sessions, as values. Not meant for callers. */
@NullMarked
package org.tauline.archive.internal.study;

import org.jspecify.annotations.NullMarked;
