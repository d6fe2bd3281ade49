/** What the store hands to the lab when a database is replaced or rescued. */
@NullMarked
package org.tauline.store.internal;

import org.jspecify.annotations.NullMarked;
