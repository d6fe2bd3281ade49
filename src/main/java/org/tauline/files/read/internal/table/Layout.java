package org.tauline.files.read.internal.table;

import java.util.List;
import org.tauline.signal.Event;
import org.tauline.text.Problem;

/**
 * Where a maker's export has its table and what the columns hold, where a search would go wrong.
 *
 * @param table with the headings as the file has them
 * @param meant the same headings in words and units that the reader knows
 * @param blocks empty if the headings have to show them
 * @param events that the file lists apart from its table
 */
record Layout(
    TableFinder.Found table,
    List<Heading> meant,
    List<Block> blocks,
    List<Event> events,
    List<Problem> warnings) {
  Layout(TableFinder.Found table, List<Heading> meant) {
    this(table, meant, List.of(), List.of(), List.of());
  }
}
