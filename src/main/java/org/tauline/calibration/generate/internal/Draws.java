package org.tauline.calibration.generate.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Random draws that can be repeated: the same seed and names give the same draw on every JVM. */
public final class Draws {
  private Draws() {}

  /** Each list of names, such as a purpose and a participant's code, gets a sequence of its own. */
  public static Random random(long seed, String... names) {
    // Random's first draws hardly differ between near seeds, so the seed is scrambled first.
    long scrambled = new SplittableRandom(seed).nextLong();
    for (char letter : String.join("\n", names).toCharArray()) {
      scrambled = new SplittableRandom(scrambled + letter).nextLong();
    }
    return new Random(scrambled);
  }

  /** A seed that follows from a name, from 0 to below the largest int. */
  public static int seedOf(String name) {
    return random(0, name).nextInt(Integer.MAX_VALUE);
  }

  public static <T> List<T> shuffled(List<T> items, Random random) {
    List<T> order = new ArrayList<>(items);
    Collections.shuffle(order, random);
    return order;
  }
}
