package org.tauline.session;

import com.sun.jna.NativeLibrary;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.tauline.text.internal.OperatingSystem;

/**
 * Asks the system to wake a thread ahead of busy programs. Windows and macOS go by Java's priority.
 * Linux ignores that, and grants real-time scheduling only to users who have the right.
 */
final class ThreadPriority {
  private static final int SCHED_FIFO = 1;
  private static final int SCHED_RESET_ON_FORK = 0x40000000;
  private static final int[] LOWEST_REAL_TIME = {1};

  private ThreadPriority() {}

  /** For the calling thread. */
  @SuppressWarnings("ThreadPriorityCheck") // Only punctuality rests on it, never correctness.
  static void raise() {
    if ("normal".equals(System.getProperty("tauline.priority"))) {
      return;
    }
    Thread.currentThread().setPriority(Thread.MAX_PRIORITY);
    if (OperatingSystem.IS_LINUX) {
      try {
        NativeLibrary.getProcess()
            .getFunction("sched_setscheduler")
            .invokeInt(new Object[] {0, SCHED_FIFO | SCHED_RESET_ON_FORK, LOWEST_REAL_TIME});
      } catch (LinkageError e) {
        Logger.getLogger(ThreadPriority.class.getName())
            .log(Level.INFO, "A machine's thread keeps its usual priority", e);
      }
    }
  }
}
