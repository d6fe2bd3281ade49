package org.tauline.clock;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Simulated time. Its threads run one at a time, earliest deadline first, and time moves only when
 * all of them wait. So a sped-up run misses no deadline and repeats exactly, however busy the
 * computer is. A thread must not wait on this clock while it holds a lock that another one needs.
 */
public final class VirtualClock implements Clock {
  private static final long MAX_CATCH_UP_NANOS = 200_000_000;

  private static final class Member {
    final Thread thread;
    double wakeS;
    boolean permit;

    Member(Thread thread, double wakeS) {
      this.thread = thread;
      this.wakeS = wakeS;
    }
  }

  private final Instant anchor;
  private final double speed;
  private final List<Member> members = new ArrayList<>();
  private volatile double nowS;
  private volatile @Nullable Member next;
  private boolean running;
  private long realZeroNanos = System.nanoTime();

  /** Runs at most {@code speed} times as fast as real time; infinity means as fast as it can. */
  public VirtualClock(Instant anchor, double speed) {
    this.anchor = anchor;
    this.speed = speed;
  }

  /** As fast as it can, from a fixed date. */
  public static VirtualClock unpaced() {
    return new VirtualClock(Instant.parse("2026-01-01T09:00:00Z"), Double.POSITIVE_INFINITY);
  }

  @Override
  public double nowS() {
    return nowS;
  }

  @Override
  public Instant utcAt(double clockS) {
    return anchor.plusNanos(Math.round(clockS * 1e9));
  }

  @Override
  public boolean isVirtual() {
    return true;
  }

  @Override
  public Thread start(String name, Runnable body) {
    Thread thread =
        new Thread(
            () ->
                runAs(
                    Objects.requireNonNull(memberOf(Thread.currentThread())),
                    () -> {
                      body.run();
                      return true;
                    }),
            name);
    thread.setDaemon(true);
    join(thread);
    thread.start();
    return thread;
  }

  @Override
  public <T> T call(Supplier<T> body) {
    return memberOf(Thread.currentThread()) == null
        ? runAs(join(Thread.currentThread()), body)
        : body.get();
  }

  @Override
  public void parkUntil(double deadlineS) {
    Member self = memberOf(Thread.currentThread());
    if (self == null) {
      throw new IllegalStateException("Wait on a virtual clock only inside start() or call()");
    }
    Member chosen;
    synchronized (this) {
      self.wakeS = self.permit ? nowS : Math.max(nowS, deadlineS);
      self.permit = false;
      // To the back, so that threads due at the same moment take turns.
      members.remove(self);
      members.add(self);
      running = false;
      chosen = chooseNext();
    }
    // Outside the lock, which the woken thread needs at once.
    wake(chosen);
    awaitTurn(self);
  }

  @Override
  public synchronized void unpark(Thread thread) {
    Member member = memberOf(thread);
    if (member != null) {
      member.permit = running && member == next;
      member.wakeS = nowS;
      wake(chooseNext());
    }
  }

  private <T> T runAs(Member self, Supplier<T> body) {
    awaitTurn(self);
    try {
      return body.get();
    } finally {
      synchronized (this) {
        members.remove(self);
        running = false;
        wake(chooseNext());
      }
    }
  }

  private synchronized Member join(Thread thread) {
    Member member = new Member(thread, nowS);
    members.add(member);
    wake(chooseNext());
    return member;
  }

  private synchronized @Nullable Member memberOf(Thread thread) {
    for (Member member : members) {
      if (member.thread.equals(thread)) {
        return member;
      }
    }
    return null;
  }

  /** Returns the member that is to be woken, if any. */
  private synchronized @Nullable Member chooseNext() {
    if (running) {
      return null;
    }
    Member earliest = null;
    for (Member member : members) {
      if (member.wakeS < (earliest == null ? Double.POSITIVE_INFINITY : earliest.wakeS)) {
        earliest = member;
      }
    }
    next = earliest;
    return earliest;
  }

  private static void wake(@Nullable Member member) {
    if (member != null && !member.thread.equals(Thread.currentThread())) {
      LockSupport.unpark(member.thread);
    }
  }

  private void awaitTurn(Member self) {
    for (long waitNanos = tryTurn(self); waitNanos > 0; waitNanos = tryTurn(self)) {
      // A wait with no time limit spares the system a timer, and there are millions of them.
      if (waitNanos == Long.MAX_VALUE) {
        LockSupport.park();
      } else {
        LockSupport.parkNanos(waitNanos);
      }
    }
  }

  /** Takes the turn and returns 0, or returns how long to wait in real time before trying again. */
  private synchronized long tryTurn(Member self) {
    if (running || next != self) {
      return Long.MAX_VALUE;
    }
    long aheadNanos = realZeroNanos + (long) (self.wakeS / speed * 1e9) - System.nanoTime();
    if (aheadNanos > 1_000_000 && self.wakeS > nowS) {
      return aheadNanos;
    }
    // After a stall, such as a wait for the technician, go on at the set speed instead of rushing.
    realZeroNanos += Math.max(0, -aheadNanos - MAX_CATCH_UP_NANOS);
    running = true;
    nowS = Math.max(nowS, self.wakeS);
    return 0;
  }
}
