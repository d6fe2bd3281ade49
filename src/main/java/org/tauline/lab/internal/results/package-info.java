/** What is done with many sessions at once, which both faces share. It is not meant for callers. */
@NullMarked
package org.tauline.lab.internal.results;

import org.jspecify.annotations.NullMarked;
