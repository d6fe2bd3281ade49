package org.tauline.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.representer.StandardRepresenter;

/** Writes YAML in which any text reads back as {@link Yaml} would have read it from a user. */
final class YamlWriter extends StandardRepresenter {
  private static final DumpSettings SETTINGS =
      DumpSettings.builder()
          .setDefaultFlowStyle(FlowStyle.BLOCK)
          .setIndicatorIndent(2)
          .setIndentWithIndicator(true)
          .setWidth(100)
          .build();

  /** The library takes some of these for line breaks when it writes, but not when it reads. */
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\uFEFF&&[^\\n]]");

  private YamlWriter() {
    super(SETTINGS);
  }

  static String write(Map<String, ?> document) {
    return new Dump(SETTINGS, new YamlWriter()).dumpToString(tidy(document));
  }

  @Override
  protected Node representScalar(Tag tag, String value, ScalarStyle style) {
    return super.representScalar(
        tag, value, NEEDS_ESCAPE.matcher(value).find() ? ScalarStyle.DOUBLE_QUOTED : style);
  }

  /** Copies, so that shared values make no aliases, and drops the ".0" of whole numbers. */
  private static Object tidy(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(tidy(key), tidy(item)));
      return copy;
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(YamlWriter::tidy).collect(Collectors.toCollection(ArrayList::new));
    }
    if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
      return number.longValue();
    }
    return value instanceof String text ? asRead(text) : value;
  }

  /** The reader takes a no-break space for a space, and UTF-8 cannot hold half a surrogate pair. */
  private static String asRead(String text) {
    return text.replace('\u00A0', ' ').replaceAll("\\p{Cs}", "\uFFFD").strip();
  }
}
