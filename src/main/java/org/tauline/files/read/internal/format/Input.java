package org.tauline.files.read.internal.format;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.tauline.files.read.ReadOptions;
import org.tauline.files.read.grid.DelimitedText;
import org.tauline.files.read.grid.Grid;
import org.tauline.files.read.grid.Zip;
import org.tauline.files.read.internal.table.WholeRows;
import org.tauline.text.TextFiles;
import org.tauline.text.Xml;

/** A file or folder to be read, in the forms that formats ask for. Each form is made once. */
final class Input {
  static final String ZIP = "PK\3\4";
  static final String GZIP = "\u001F\u008B";
  private static final int SNIFFED_CHARACTERS = 4096;
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  final String name;
  final byte[] bytes;
  final ReadOptions options;
  private final @Nullable Zip zip;
  private @Nullable String text;
  private @Nullable WholeRows wholeRows;
  private @Nullable XMLStreamReader xml;

  Input(String name, byte[] bytes, @Nullable Zip zip, ReadOptions options) {
    this.name = name;
    this.bytes = bytes;
    this.zip = zip;
    this.options = options;
  }

  static boolean has(byte[] bytes, int at, String magic) {
    return bytes.length >= at + magic.length()
        && new String(bytes, at, magic.length(), StandardCharsets.ISO_8859_1).equals(magic);
  }

  /** A header's field of fixed width, in UTF-8 or else Latin-1, without its padding. */
  static String textAt(byte[] bytes, int at, int length) {
    String text = new String(bytes, at, length, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      text = new String(bytes, at, length, StandardCharsets.ISO_8859_1);
    }
    int end = text.indexOf(0);
    return CONTROL.matcher(end < 0 ? text : text.substring(0, end)).replaceAll(" ").strip();
  }

  boolean has(int at, String magic) {
    return has(bytes, at, magic);
  }

  boolean isZip(Predicate<Zip> test) {
    return zip != null && test.test(zip);
  }

  Zip zip() {
    return Objects.requireNonNull(zip);
  }

  String text() {
    if (text == null) {
      // Zeros at the end would make a short file look like UTF-16.
      int end = Tail.of(bytes).end();
      text =
          end == bytes.length
              ? TextFiles.decode(bytes)
              : TextFiles.decode(Arrays.copyOf(bytes, end + end % 2))
                  + "\0".repeat(bytes.length - end - end % 2);
    }
    return text;
  }

  /** The same text file without the line that it breaks off in. */
  Input wholeLines() {
    return new Input(name, wholeLines(bytes), zip, options);
  }

  static byte[] wholeLines(byte[] bytes) {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
      end--;
    }
    return Arrays.copyOf(bytes, end);
  }

  /** Its text without the zeros that it may end in. */
  String wholeText() {
    int end = text().length();
    while (end > 0 && text().charAt(end - 1) == 0) {
      end--;
    }
    return text().substring(0, end);
  }

  /** Whether it was read as text, and some of that came out wrong. */
  boolean isGarbled() {
    return text != null && !isAscii() && TextFiles.isGarbled(text);
  }

  private boolean isAscii() {
    int highBits = 0;
    for (byte one : bytes) {
      highBits |= one;
    }
    return highBits >= 0;
  }

  /** The start of its text, in lower case. */
  String head() {
    return text()
        .substring(0, Math.min(text().length(), SNIFFED_CHARACTERS))
        .trim()
        .toLowerCase(Locale.ROOT);
  }

  boolean isBinary() {
    return head().startsWith("%pdf")
        || head().chars().filter(c -> c < '\t').count() > head().length() / 100;
  }

  Grid grid() {
    return DelimitedText.read(text());
  }

  WholeRows wholeRows() {
    if (wholeRows == null) {
      wholeRows = WholeRows.of(text());
    }
    return wholeRows;
  }

  /** Its XML, which stands at the root element until a format reads on. */
  XMLStreamReader xml() throws XMLStreamException {
    if (xml == null) {
      xml = Xml.reader(new StringReader(text().trim()));
      while (!xml.isStartElement()) {
        xml.next();
      }
    }
    return xml;
  }

  boolean isXml(String root) throws XMLStreamException {
    return head().startsWith("<") && xml().getLocalName().equals(root);
  }
}
