package org.tauline.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.tauline.store.internal.ClosedLab;
import org.tauline.store.internal.Salvaged;

/** A database that is held closed by the thread that uses this. */
record ClosedDatabase(Database database) implements ClosedLab {
  @Override
  public void forgetDatabase() {
    database.forgetWitness();
  }

  @Override
  public <T> T salvage(Function<Salvaged, T> use) {
    try (PageScanner scanner = new PageScanner(database.file().path())) {
      return use.apply(new Salvage(scanner, database.witness().orElse(Witness.NEW_LAB)).found());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
