package org.tauline.text.internal;

/** The operating system that this runs on. */
public final class OperatingSystem {
  public static final String NAME = System.getProperty("os.name");
  public static final boolean IS_WINDOWS = NAME.startsWith("Windows");
  public static final boolean IS_MAC = NAME.startsWith("Mac");
  public static final boolean IS_LINUX = NAME.equals("Linux");

  private OperatingSystem() {}
}
