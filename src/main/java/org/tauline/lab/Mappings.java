package org.tauline.lab;

import static org.tauline.text.internal.Problems.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.tauline.files.read.ColumnMapping;
import org.tauline.files.read.ImportedFile;
import org.tauline.files.read.ReadOptions;
import org.tauline.text.BadInputException;
import org.tauline.text.Problem;
import org.tauline.text.Remedy;
import org.tauline.text.Warnings;
import org.tauline.text.internal.ReadBack;

/** The lab's saved column mappings. */
public final class Mappings {
  private final Catalog catalog;

  public Mappings(Lab lab) {
    this.catalog = lab.catalog();
  }

  public ColumnMapping find(String nameOrPath) {
    return parse(catalog.find(Catalog.Shelf.MAPPINGS, nameOrPath));
  }

  /** Those that can be read. */
  public List<ColumnMapping> all() {
    return saved().readable();
  }

  /**
   * Reads a file with the saved mappings. One that cannot be read is named along with any table,
   * which may be the one that it was for.
   */
  ImportedFile read(ReadOptions options, Function<ReadOptions, ImportedFile> reader) {
    Catalog.Contents<ColumnMapping> saved = saved();
    List<Problem> unreadable =
        saved.unreadable().stream().map(Catalog.Unreadable::warning).toList();
    ImportedFile read;
    try {
      read = reader.apply(options.withSaved(saved.readable()));
    } catch (BadInputException e) {
      boolean answerable = e.problem().remedy() != null;
      if (unreadable.isEmpty() || !answerable) {
        throw e;
      }
      String first = String.join(". ", Warnings.of(unreadable));
      throw new BadInputException(e.problem().prefixed(first + ". "), e);
    }
    for (Problem warning : read.table().columns().isEmpty() ? List.<Problem>of() : unreadable) {
      read = read.withWarning(warning);
    }
    return read;
  }

  /** A warning for each that cannot be read. */
  Warnings unreadable() {
    return Warnings.of(saved().unreadable().stream().map(Catalog.Unreadable::warning).toList());
  }

  ReadOptions addedTo(ReadOptions options) {
    return options.withSaved(all());
  }

  /** Keeps the options that made a table readable, for every table with the same headings. */
  public Path save(String name, ImportedFile table, ReadOptions options, boolean overwrite) {
    if (table.table().columns().isEmpty()) {
      throw new BadInputException(
          "A column mapping is for tables, and this is a " + table.format() + " file");
    }
    Path file = catalog.ownFile(Catalog.Shelf.MAPPINGS, name);
    ReadOptions answers = options;
    for (ColumnMapping other : all()) {
      if (other.fits(table.table().headings())) {
        if (!other.name().equals(Catalog.nameOf(file))) {
          String template = "The mapping '{mapping}' already covers these headings";
          throw problem("mapping-exists", template, other.name())
              .remedy(Remedy.REPLACE_MAPPING)
              .refusal();
        }
        answers = options.over(other.options());
      }
    }
    String yaml = new ColumnMapping(name, table.table().headings(), answers).toYaml();
    ReadBack.saveYaml(
        file, overwrite, yaml, (source, text) -> ColumnMapping.parse(name, source, text));
    return file;
  }

  private Catalog.Contents<ColumnMapping> saved() {
    return catalog.readOwn(Catalog.Shelf.MAPPINGS, Mappings::parse);
  }

  private static ColumnMapping parse(Catalog.Entry file) {
    return ColumnMapping.parse(file.name(), file.source(), file.text());
  }
}
