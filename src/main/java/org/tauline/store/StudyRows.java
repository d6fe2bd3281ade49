package org.tauline.store;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The table of studies, each a text under a name. */
record StudyRows(Database database) {
  SortedMap<String, String> all() {
    SortedMap<String, String> studies = new TreeMap<>();
    List<Map.Entry<String, String>> rows =
        database.hasSchema(Schema.STUDIES_AND_CHECKSUMS)
            ? database.query(
                "SELECT name, content FROM study",
                row -> Map.entry(row.getString(1), row.getString(2)))
            : List.of();
    rows.forEach(row -> studies.put(row.getKey(), row.getValue()));
    return studies;
  }

  void save(String name, String text) {
    delete(name);
    database.update("INSERT INTO study VALUES (?, ?)", name, text);
  }

  void delete(String name) {
    database.update("DELETE FROM study WHERE name = ?", name);
  }
}
