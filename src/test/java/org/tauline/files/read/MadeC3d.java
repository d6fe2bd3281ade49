package org.tauline.files.read;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Writes made-up C3D files of 100 frames a second, each with one marker and two analog samples. */
final class MadeC3d {
  enum Processor {
    INTEL,
    DEC,
    MIPS
  }

  private static final int BLOCK = 512;
  private static final int PARAMETER_BLOCKS = 20;

  private final Processor processor;
  private final boolean real;
  private final ByteBuffer parameters;
  private final List<String> groups = new ArrayList<>();
  private int firstFrame = 1;
  private int lastFrame = -1;
  private float headerEventS = Float.NaN;

  MadeC3d(Processor processor, boolean real) {
    this.processor = processor;
    this.real = real;
    parameters = buffer(PARAMETER_BLOCKS * BLOCK);
    parameters.put(
        new byte[] {
          1,
          0x50,
          PARAMETER_BLOCKS,
          (byte) (84 + Arrays.asList(Processor.values()).indexOf(processor))
        });
  }

  private ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size)
        .order(processor == Processor.MIPS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** DEC's form is IEEE's of four times the number, with the two words exchanged. */
  private void putReal(ByteBuffer out, double value) {
    if (processor == Processor.DEC) {
      out.putInt(Integer.rotateLeft(Float.floatToIntBits((float) (4 * value)), 16));
    } else {
      out.putFloat((float) value);
    }
  }

  private ByteBuffer start(String path, int type, int... dimensions) {
    String[] names = path.split(":", 2);
    if (!groups.contains(names[0])) {
      groups.add(names[0]);
      parameters
          .put((byte) names[0].length())
          .put((byte) -groups.size())
          .put(MadeFiles.utf8(names[0]))
          .putShort((short) 3)
          .put((byte) 0);
    }
    int size = Math.abs(type) * Arrays.stream(dimensions).reduce(1, (a, b) -> a * b);
    parameters
        .put((byte) -names[1].length())
        .put((byte) (groups.indexOf(names[0]) + 1))
        .put(MadeFiles.utf8(names[1]));
    parameters
        .putShort((short) (5 + dimensions.length + size))
        .put((byte) type)
        .put((byte) dimensions.length);
    Arrays.stream(dimensions).forEach(dimension -> parameters.put((byte) dimension));
    ByteBuffer values = parameters.slice(parameters.position(), size).order(parameters.order());
    parameters.position(parameters.position() + size + 1);
    return values;
  }

  MadeC3d integers(String path, int... values) {
    ByteBuffer out = start(path, 2, values.length);
    Arrays.stream(values).forEach(value -> out.putShort((short) value));
    return this;
  }

  MadeC3d reals(String path, double... values) {
    ByteBuffer out = start(path, 4, values.length);
    Arrays.stream(values).forEach(value -> putReal(out, value));
    return this;
  }

  MadeC3d texts(String path, String... values) {
    ByteBuffer out = start(path, -1, 16, values.length);
    Arrays.stream(values).forEach(value -> out.put(MadeFiles.utf8("%-16s".formatted(value))));
    return this;
  }

  /** What the header says, whatever the file holds. */
  MadeC3d numbered(int first, int last) {
    firstFrame = first;
    lastFrame = last;
    return this;
  }

  MadeC3d headerEvent(float timeS) {
    headerEventS = timeS;
    return this;
  }

  /**
   * @param stored gives the number for a sample and a channel
   */
  byte[] bytes(int frames, int channels, IntBinaryOperator stored) {
    int dataBytes = frames * (4 + 2 * channels) * (real ? 4 : 2);
    ByteBuffer out = buffer((1 + PARAMETER_BLOCKS + (dataBytes + BLOCK - 1) / BLOCK) * BLOCK);
    out.put((byte) 2).put((byte) 0x50).putShort((short) 1).putShort((short) (2 * channels));
    out.putShort((short) firstFrame)
        .putShort((short) (lastFrame < 0 ? frames : lastFrame))
        .putShort((short) 0);
    putReal(out, real ? -0.1 : 0.1);
    out.putShort((short) (2 + PARAMETER_BLOCKS)).putShort((short) 2);
    putReal(out, 100);
    if (!Float.isNaN(headerEventS)) {
      putReal(
          out.position(298).putShort((short) 12345).putShort((short) 1).position(304),
          headerEventS);
      out.position(396).put(MadeFiles.utf8("RTO "));
    }
    out.position(BLOCK).put(parameters.duplicate().clear());
    for (int frame = 0; frame < frames; frame++) {
      for (int word = -4; word < 2 * channels; word++) {
        int value =
            word < 0 ? 777 : stored.applyAsInt(2 * frame + word / channels, word % channels);
        if (real) {
          putReal(out, value);
        } else {
          out.putShort((short) value);
        }
      }
    }
    byte[] bytes = new byte[out.capacity()];
    out.get(0, bytes);
    return bytes;
  }
}
