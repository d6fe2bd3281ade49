package org.tauline.store.internal;

import java.util.function.Function;

/** A lab's folder while its database is closed and every other process is kept out. */
public interface ClosedLab {
  /** Call it just before another database takes this one's place, or an older one looks damaged. */
  void forgetDatabase();

  /** Reads what is left in the database's file, and changes nothing. */
  <T> T salvage(Function<Salvaged, T> use);
}
