/** Plans studies, enrols participants, and tells what is done and due. Not meant for callers. */
@NullMarked
package org.tauline.lab.internal.study;

import org.jspecify.annotations.NullMarked;
