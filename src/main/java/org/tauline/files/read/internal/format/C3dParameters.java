package org.tauline.files.read.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The parameters of a C3D file, which are asked for as "GROUP:NAME". */
final class C3dParameters {
  private static final int TEXT = -1;
  private static final int BYTE = 1;
  private static final int INTEGER = 2;
  private static final int REAL = 4;

  /**
   * @param width the first dimension, which is the length of each text
   */
  private record Parameter(int type, int at, int count, int width) {}

  private final byte[] bytes;
  private final C3dNumbers numbers;
  private final Map<String, Integer> groups = new HashMap<>();

  /** By the group's number and the parameter's name, since a group may be named after them. */
  private final Map<String, Parameter> parameters = new HashMap<>();

  /** Reads the entries from {@code from} until one is empty or would reach past {@code to}. */
  C3dParameters(byte[] bytes, C3dNumbers numbers, int from, int to) {
    this.bytes = bytes;
    this.numbers = numbers;
    int at = from;
    while (at + 2 <= to && bytes[at] != 0 && bytes[at + 1] != 0) {
      // A negative length marks an entry as locked, and a negative number a group.
      int linkAt = at + 2 + Math.abs(bytes[at]);
      int group = bytes[at + 1];
      if (linkAt + 2 > to) {
        break;
      }
      String name = Input.textAt(bytes, at + 2, linkAt - at - 2).toUpperCase(Locale.ROOT);
      if (group < 0) {
        groups.putIfAbsent(name, -group);
      } else {
        add(group + ":" + name, linkAt + 2, to);
      }
      at = numbers.unsigned(linkAt) == 0 ? to : linkAt + numbers.unsigned(linkAt);
    }
  }

  private void add(String key, int at, int limit) {
    int dimensions = at + 2 <= limit ? bytes[at + 1] & 0xFF : limit;
    int valuesAt = at + 2 + dimensions;
    if (valuesAt > limit) {
      return;
    }
    long count = 1;
    for (int i = at + 2; i < valuesAt; i++) {
      count = Math.min(count * (bytes[i] & 0xFF), Integer.MAX_VALUE);
    }
    if (count <= 0xFFFF && valuesAt + count * Math.abs(bytes[at]) <= limit) {
      int width = dimensions == 0 ? 1 : bytes[at + 2] & 0xFF;
      parameters.putIfAbsent(key, new Parameter(bytes[at], valuesAt, (int) count, width));
    }
  }

  /** A list has at most 255 entries, and goes on in NAME2, NAME3 and so on. */
  private List<Parameter> parts(String path) {
    int colon = path.indexOf(':');
    String key = groups.get(path.substring(0, colon)) + path.substring(colon);
    List<Parameter> parts = new ArrayList<>();
    for (Parameter part = parameters.get(key);
        part != null && parts.size() <= ReadLimits.MAX_CHANNELS / 255;
        part = parameters.get(key + (parts.size() + 1))) {
      parts.add(part);
    }
    return parts;
  }

  /** Empty if the parameter is not there. */
  double[] numbers(String path, boolean unsigned) {
    return parts(path).stream().flatMapToDouble(part -> numbers(part, unsigned)).toArray();
  }

  private DoubleStream numbers(Parameter part, boolean unsigned) {
    IntStream positions = IntStream.range(0, part.count).map(i -> part.at + i * part.type);
    return switch (part.type) {
      case BYTE -> positions.mapToDouble(at -> bytes[at] & 0xFF);
      case INTEGER ->
          positions.mapToDouble(at -> unsigned ? numbers.unsigned(at) : numbers.signed(at));
      case REAL -> positions.mapToDouble(numbers::decimal);
      default -> DoubleStream.empty();
    };
  }

  /** A count, a rate or a factor; NaN if it is not there. */
  double number(String path) {
    return Arrays.stream(numbers(path, true)).findFirst().orElse(Double.NaN);
  }

  /** As many as are wanted, of which those that the file lacks are empty. */
  List<String> texts(String path, int wanted) {
    List<String> texts = new ArrayList<>();
    for (Parameter part : parts(path)) {
      for (int at = 0; part.type == TEXT && at < part.count; at += part.width) {
        texts.add(Input.textAt(bytes, part.at + at, part.width));
      }
    }
    return IntStream.range(0, wanted).mapToObj(i -> i < texts.size() ? texts.get(i) : "").toList();
  }
}
