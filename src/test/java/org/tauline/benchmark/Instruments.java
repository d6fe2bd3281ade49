package org.tauline.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.tauline.clock.Clock;
import org.tauline.clock.SystemClock;
import org.tauline.device.Profile;
import org.tauline.device.Rig;
import org.tauline.device.link.Address;
import org.tauline.device.link.Link;
import org.tauline.simulation.InstrumentServer;
import org.tauline.simulation.Physiology;
import org.tauline.simulation.SimulatedLink;
import org.tauline.simulation.SimulatedLode;
import org.tauline.simulation.Simulators;
import org.tauline.simulation.VirtualParticipant;
import org.tauline.testing.Bench;
import org.tauline.testing.Terminal;
import org.tauline.text.SafeFiles;

/**
 * The far end of the cables, in a process of its own: a Lode on a pseudo-terminal, and a cart and
 * Trignos on loopback sockets. Its times are System.nanoTime, which Linux shares between processes.
 */
final class Instruments implements AutoCloseable {
  private static final NativeLibrary LIBC = NativeLibrary.getInstance("c");
  private static final int SCHED_FIFO = 1;
  private static final long TIMER_NS = 97_000_000;

  /** A load command, when its last byte was read. */
  record Command(long nanos, int watts) {}

  /** A wake-up of a loop that does nothing else, in this process and at the usual priority. */
  record Tick(long nanos, double lateMs) {}

  private final Process process;
  private final Rig rig;
  private final List<Command> commands = new CopyOnWriteArrayList<>();
  private final List<Tick> ticks = new CopyOnWriteArrayList<>();
  private final List<Tick> sentTicks = new CopyOnWriteArrayList<>();

  Instruments(int trignos) throws IOException {
    ProcessBuilder builder =
        Terminal.java(Instruments.class, List.of(Integer.toString(trignos)))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    // Room enough that no collection falls into a timed run.
    builder.command().addAll(1, List.of("-Xmn2g", "-Xmx3g", "-XX:-UsePerfData"));
    process = builder.start();
    BufferedReader lines = process.inputReader();
    List<Rig.Entry> devices =
        new ArrayList<>(List.of(Rig.Entry.of("lode-excalibur", new Address(lines.readLine()))));
    for (int i = 0; i <= trignos; i++) {
      devices.add(Rig.Entry.parse(lines.readLine()).withName("sensor-" + i));
    }
    rig = new Rig("benchmark", "", devices.stream().map(Rig.Entry::asSimulated).toList());
    new SystemClock().start("far end", () -> lines.lines().forEach(this::note));
  }

  Rig rig() {
    return rig;
  }

  Path rigFile() {
    Path file = Harness.folder().resolve("rig.yaml");
    SafeFiles.writeText(file, true, rig.toYaml());
    return file;
  }

  List<Command> commandsSince(long nanos) {
    return commands.stream().filter(command -> command.nanos() >= nanos).toList();
  }

  double[] timerLatenessMs(long fromNanos, long toNanos) {
    return latenessMs(ticks, fromNanos, toNanos);
  }

  /** The same wake-ups, as they reached the far end of a pseudo-terminal of their own. */
  double[] sentTimerLatenessMs(long fromNanos, long toNanos) {
    return latenessMs(sentTicks, fromNanos, toNanos);
  }

  private static double[] latenessMs(List<Tick> ticks, long fromNanos, long toNanos) {
    return ticks.stream()
        .filter(tick -> tick.nanos() >= fromNanos && tick.nanos() <= toNanos)
        .mapToDouble(Tick::lateMs)
        .toArray();
  }

  @Override
  public void close() {
    process.toHandle().destroy();
    process.onExit().join();
  }

  private void note(String line) {
    String[] words = line.split(" ", -1);
    if (words[0].equals("load")) {
      commands.add(new Command(Long.parseLong(words[1]), Integer.parseInt(words[2])));
    } else {
      (words[0].equals("tick") ? ticks : sentTicks)
          .add(new Tick(Long.parseLong(words[1]), Long.parseLong(words[2]) / 1e6));
    }
  }

  /** The far end itself. Takes the number of Trignos. */
  public static void main(String[] args) throws IOException {
    int[] master = new int[1];
    byte[] name = new byte[256];
    // The other side stays open here too, or reading would fail between two tests.
    assertThat(call("openpty", master, new int[1], name, null, null)).isZero();
    System.out.println(Native.toString(name));
    Clock clock = new SystemClock();
    VirtualParticipant participant = new VirtualParticipant(Physiology.TYPICAL, 1);
    for (int i = 0; i <= Integer.parseInt(args[0]); i++) {
      Profile profile = Bench.profile(i == 0 ? "cosmed-omnia" : "delsys-trigno");
      InstrumentServer server =
          new InstrumentServer(
              Simulators.create(profile, participant),
              new Address("127.0.0.1:0"),
              profile.link(),
              clock);
      System.out.println(profile.name() + "=" + server.address().text());
    }
    int[] far = new int[1];
    int[] near = new int[1];
    assertThat(call("openpty", far, near, null, null, null)).isZero();
    clock.start("bare timer", () -> tick(near[0]));
    clock.start("bare timer's far end", () -> stampTicks(far[0]));
    serveLode(master[0], new SimulatedLode(Bench.profile("lode-excalibur"), participant), clock);
  }

  private static void tick(int port) {
    for (long due = System.nanoTime() + TIMER_NS; ; due += TIMER_NS) {
      while (System.nanoTime() < due) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      long late = System.nanoTime() - due;
      byte[] text = (due + " ").getBytes(StandardCharsets.US_ASCII);
      call("write", port, text, (long) text.length);
      System.out.println("tick " + due + " " + late);
    }
  }

  private static void stampTicks(int port) {
    goFirst();
    byte[] bytes = new byte[4096];
    while (true) {
      int count = call("read", port, bytes, (long) bytes.length);
      long nanos = System.nanoTime();
      for (String due :
          new String(bytes, 0, count, StandardCharsets.US_ASCII).strip().split(" ", -1)) {
        System.out.println("sent " + due + " " + (nanos - Long.parseLong(due)));
      }
    }
  }

  /**
   * A real ergometer does not wait for this computer's processor. Without the right to real-time
   * scheduling the far end does, and its wait counts against Tauline.
   */
  private static void goFirst() {
    call("sched_setscheduler", 0, SCHED_FIFO, new int[] {1});
  }

  /** Reads the port directly, so that the stamp waits for no other thread. */
  private static void serveLode(int port, SimulatedLode lode, Clock clock) throws IOException {
    Link link = SimulatedLink.to(lode, clock).open(0);
    clock.start("replies", () -> reply(link, port));
    goFirst();
    byte[] bytes = new byte[256];
    while (true) {
      int count = call("read", port, bytes, (long) bytes.length);
      long nanos = System.nanoTime();
      link.write(Arrays.copyOf(bytes, count));
      if (new String(bytes, 0, count, StandardCharsets.US_ASCII).contains(",SP")) {
        System.out.println("load " + nanos + " " + lode.loadW());
      }
    }
  }

  private static void reply(Link link, int port) {
    try {
      while (true) {
        byte[] reply = link.read(Double.POSITIVE_INFINITY).bytes();
        call("write", port, reply, (long) reply.length);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int call(String function, Object... arguments) {
    return LIBC.getFunction(function).invokeInt(arguments);
  }
}
