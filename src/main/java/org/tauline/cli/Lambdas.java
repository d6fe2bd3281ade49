package org.tauline.cli;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Names the lambdas of a class file as Java's list of classes to archive does. Java itself lists
 * only those that have run, and each of the others takes about a millisecond to build when first
 * used. The file's layout is in chapter 4 of the Java Virtual Machine Specification.
 */
final class Lambdas {
  private static final int TEXT = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int METHOD_HANDLE = 15;
  private static final int INVOKE_DYNAMIC = 18;
  private static final int FIRST_METHOD_KIND = 5;
  private static final List<String> METHOD_KINDS =
      List.of(
          "REF_invokeVirtual",
          "REF_invokeStatic",
          "REF_invokeSpecial",
          "REF_newInvokeSpecial",
          "REF_invokeInterface");

  /** An entry of the constant pool: a text, or up to two numbers. */
  private record Constant(int tag, String text, int first, int second) {}

  private final DataInputStream in;
  private final List<Constant> pool = new ArrayList<>();
  private final List<int[]> bootstraps = new ArrayList<>();

  private Lambdas(byte[] classFile) {
    in = new DataInputStream(new ByteArrayInputStream(classFile));
  }

  static List<String> in(byte[] classFile) throws IOException {
    return new Lambdas(classFile).read();
  }

  private List<String> read() throws IOException {
    in.skipNBytes(8); // The magic number and the version.
    readPool();
    in.skipNBytes(2); // The access flags.
    String owner = textBehind(in.readUnsignedShort());
    in.skipNBytes(2); // The superclass.
    in.skipNBytes(2L * in.readUnsignedShort()); // The interfaces.
    skipMembers();
    skipMembers();
    readAttributes();
    return pool.stream()
        .filter(constant -> constant.tag() == INVOKE_DYNAMIC)
        .filter(site -> handle(bootstraps.get(site.first())[0]).contains("Metafactory metafactory"))
        .map(site -> line(owner, site))
        .toList();
  }

  private String line(String owner, Constant site) {
    int[] bootstrap = bootstraps.get(site.first());
    return String.join(
        " ",
        "@lambda-proxy",
        owner,
        nameAndType(site.second()),
        textBehind(bootstrap[1]),
        handle(bootstrap[2]),
        textBehind(bootstrap[3]));
  }

  private void readPool() throws IOException {
    int size = in.readUnsignedShort();
    pool.add(new Constant(0, "", 0, 0));
    while (pool.size() < size) {
      int tag = in.readUnsignedByte();
      pool.add(
          switch (tag) {
            case TEXT -> new Constant(tag, in.readUTF(), 0, 0);
            case METHOD_HANDLE -> new Constant(tag, "", in.readByte(), in.readUnsignedShort());
            // A class, a string, a method type, a module and a package each point to one text.
            case 7, 8, 16, 19, 20 -> new Constant(tag, "", in.readUnsignedShort(), 0);
            default -> new Constant(tag, "", in.readUnsignedShort(), in.readUnsignedShort());
          });
      if (tag == LONG || tag == DOUBLE) {
        pool.add(new Constant(0, "", in.readInt(), 0));
      }
    }
  }

  /** The fields, or the methods. */
  private void skipMembers() throws IOException {
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      in.skipNBytes(6);
      readAttributes();
    }
  }

  private void readAttributes() throws IOException {
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      String name = pool.get(in.readUnsignedShort()).text();
      int length = in.readInt();
      if (name.equals("BootstrapMethods")) {
        readBootstraps();
      } else {
        in.skipNBytes(length);
      }
    }
  }

  /** Each is a method followed by its arguments. */
  private void readBootstraps() throws IOException {
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      int method = in.readUnsignedShort();
      int[] bootstrap = new int[1 + in.readUnsignedShort()];
      bootstrap[0] = method;
      for (int i = 1; i < bootstrap.length; i++) {
        bootstrap[i] = in.readUnsignedShort();
      }
      bootstraps.add(bootstrap);
    }
  }

  private String handle(int index) {
    Constant handle = pool.get(index);
    Constant method = pool.get(handle.second());
    return String.join(
        " ",
        METHOD_KINDS.get(handle.first() - FIRST_METHOD_KIND),
        textBehind(method.first()),
        nameAndType(method.second()));
  }

  private String nameAndType(int index) {
    return textBehind(index) + " " + pool.get(pool.get(index).second()).text();
  }

  private String textBehind(int index) {
    return pool.get(pool.get(index).first()).text();
  }
}
