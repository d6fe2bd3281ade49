package org.tauline.files.report;

import java.util.List;

/** One part of a report, from top to bottom. */
sealed interface Block {
  record Title(String text, String subtitle) implements Block {}

  record Heading(String text) implements Block {}

  record Paragraph(String text) implements Block {}

  /** Something that the reader must not miss. */
  record Notice(String text) implements Block {}

  /** Labelled values side by side; {@code large} for headline results. */
  record Cards(List<Card> cards, boolean large) implements Block {}

  record Card(String label, String value, String note) {}

  /** A table; the caption may be empty. */
  record Grid(String caption, List<String> headings, List<List<String>> rows) implements Block {
    /** Columns of numbers are set flush right. */
    boolean isNumeric(int column) {
      return rows.stream().anyMatch(row -> !row.get(column).isEmpty())
          && rows.stream()
              .allMatch(row -> row.get(column).matches("[-\\d.:()<\\[\\] ]*(to[-\\d.) ]*)?"));
    }
  }

  record Figure(String caption, Drawing drawing) implements Block {}
}
