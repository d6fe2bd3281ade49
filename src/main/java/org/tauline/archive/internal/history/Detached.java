package org.tauline.archive.internal.history;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tauline.archive.Session;

/**
 * The name of a stream, of a source file or of a marker's source while it is detached. The session
 * keeps the data, hidden under this name, and the old name is free for the right file.
 *
 * @param number shared by all that was detached together
 * @param name what it was called before
 */
public record Detached(int number, String name) {
  private static final String PREFIX = "detached/";
  private static final Pattern FORM = Pattern.compile(PREFIX + "(\\d{1,9})/(.*)", Pattern.DOTALL);

  public static Optional<Detached> parse(String storedName) {
    if (!storedName.startsWith(PREFIX)) {
      return Optional.empty();
    }
    Matcher parts = FORM.matcher(storedName);
    return parts.matches()
        ? Optional.of(new Detached(Integer.parseInt(parts.group(1)), parts.group(2)))
        : Optional.empty();
  }

  public static boolean isAttached(String storedName) {
    return parse(storedName).isEmpty();
  }

  public static Session leftOutOf(Session whole) {
    return new Session(
        whole.info(),
        whole.streams().stream().filter(stream -> isAttached(stream.info().name())).toList(),
        whole.events().stream().filter(event -> isAttached(event.source())).toList(),
        whole.documents().stream().filter(document -> isAttached(document.name())).toList());
  }

  public String storedName() {
    return PREFIX + number + "/" + name;
  }
}
