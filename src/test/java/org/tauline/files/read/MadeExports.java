package org.tauline.files.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Made-up text exports in the layouts of makers. A tilde stands for a line break. */
public final class MadeExports {
  static final String E4_START = "1600000000.000000";

  private MadeExports() {}

  /** One of each layout, for the fuzzer. */
  public static List<byte[]> all() {
    return List.of(
            emgWorks(),
            discover(true, true),
            discover(false, false),
            vicon(),
            viconWorkstation(),
            shimmer(),
            xsensDot(),
            xsensMtw(),
            polarFlow("RUNNING"),
            wattbike(70),
            e4("32.0, 32.0, 32.0", 3, "-16,0,64"),
            E4_START + ", IBI~10.5,0.75~11.25,0.75",
            "Timestamp,HR"
                + rows(
                    20,
                    i -> "2024-03-31 0%s:%s,60".formatted(i < 10 ? "1:59" : "3:00", 50 + i % 10)))
        .stream()
        .map(text -> MadeFiles.utf8(text.replace('~', '\n')))
        .toList();
  }

  static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count)
        .mapToObj(i -> "~" + row.apply(i))
        .collect(Collectors.joining());
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** EMG at 1000 Hz and acceleration at 100 Hz, for a tenth of a second. */
  static String emgWorks() {
    String label =
        "Label: %s Sampling frequency: %s Number of points: 9 start: 0.000000e+000 Unit: %s Domain Unit: s~";
    return label.formatted("Soleus (2): EMG 2", "1.000000e+003", "Volts")
        + label.formatted("Soleus (2): ACC.X 2", "1.000000e+002", "g")
        + "~X[s],\"Soleus (2): EMG 2\",X[s],\"Soleus (2): ACC.X 2\""
        + rows(100, i -> i / 1000.0 + ",0.002," + (i < 10 ? i / 100.0 + ",0.5" : ","));
  }

  /** Two sensors' EMG at 200 Hz and one's acceleration at 50 Hz, for 0.2 s. */
  static String discover(boolean times, boolean rates) {
    String gap = times ? ", , " : ", ";
    String time = times ? "%s Time Series (s), " : "";
    String heading =
        (time + "EMG 1 (mV), ").formatted("EMG 1")
            + (time + "ACC X (G), ").formatted("ACC X")
            + (time + "EMG 1 (mV)").formatted("EMG 1");
    return "Application:, Trigno Discover (2.1)~Date/Time:, 3/4/2024 1:05:06 PM"
        + "~Collection Length (seconds):, 0.2"
        + String.join(gap, "~Soleus (71234)", "", "Tibialis (71235)")
        + String.join(gap, "~sensor mode: 45", "", "sensor mode: 40")
        + "~"
        + heading
        + (rates ? (times ? "~, " : "~") + String.join(gap, "200 Hz", "50 Hz", "200 Hz") : "")
        + (times ? "~, 0.005 s, , 0.02 s, , 0.005 s, , Type, Name, Label, Time (s)" : "")
        + rows(
            40,
            i -> {
              String emg = times ? i / 200.0 + ", " : "";
              String acc = (times ? i / 50.0 + ", " : "") + "0.5";
              String marker = times && i == 0 ? ", , General, E1, Lift, 0.15" : "";
              return emg + "1, " + (i < 10 ? acc : gap.substring(2)) + ", " + emg + "2" + marker;
            });
  }

  /** Frames 101 to 103 at 100 Hz, with forces at 400 Hz. */
  static String vicon() {
    return "Events~100~Subject,Context,Name,Time (s),Description~Ann,Left,Foot Strike,1.01,~"
        + "~Devices~400~,,Plate - Force,~Frame,Sub Frame,Fx,Fz~,,N,N"
        + rows(12, i -> (101 + i / 4) + "," + i % 4 + ",5,-700")
        + "~~Model Outputs~100~,,Ann:LHipPower~Frame,Sub Frame,Z~,,W"
        + rows(3, i -> (101 + i) + ",0,50")
        + "~~Trajectories~100~,,Ann:LASI,,,Ann:RASI~Frame,Sub Frame,X,Y,Z,X~,,mm,mm,mm,mm"
        + rows(3, i -> (101 + i) + ",0,1,2,3," + (i == 1 ? "" : "4"))
        + "~";
  }

  static String shimmer() {
    return "\"sep=\t\"~A7_Timestamp_Unix_CAL\tA7_EMG_CH1_CAL\tA7_Accel_LN_Z_CAL\tA7_Accel_WR_Z_CAL\t"
        + "~ms\tmV\tm/(s^2)\tm/(s^2)\t"
        + rows(51, i -> format("1.600000000%03dE12\t0.25\t9\t9.80665\t", 2 * i));
  }

  /** At 50 Hz, with a clock that wraps in the middle. */
  static String xsensDot() {
    return "sep=,~OutputRate:,50Hz~StartTime: ,2024-07-11_20:06:00_250 CEST~"
        + "~PacketCounter,SampleTimeFine,Acc_X,Acc_Y,Acc_Z,Gyr_X"
        + rows(
            51,
            i ->
                i + ", " + (4_294_467_296L + 20_000L * i) % (1L << 32) + ", 0, 0.980665, 9.8, 3, ");
  }

  /** At 100 Hz, with a counter that wraps and then loses two packets. */
  static String xsensMtw() {
    return "// Start Time: Unknown~// Update Rate: 100.0Hz~PacketCounter\tSampleTimeFine\tAcc_X"
        + rows(20, i -> format("%05d\t\t9.80665", (65_530 + i + (i < 15 ? 0 : 2)) % 65_536));
  }

  static String polarFlow(String sport) {
    return "Name,Sport,Date,Start time,Duration,Height (cm),Weight (kg),~A B,"
        + sport
        + ",05-03-2020,18:01:02,00:30:00,180.0,74.5,"
        + "~Sample rate,Time,HR (bpm),Speed (km/h),Cadence,Stride length (m),Power (W),"
        + rows(5, i -> (i == 0 ? "1" : "") + ",00:00:0" + i + ",140,12.0,85,,250,");
  }

  static String wattbike(int seconds) {
    return "Elapsed time total [s]\tCadence [1/min]\tPower per revolution [W]"
        + rows(seconds, i -> format("%02d:%02d:00\t80.0\t200.0", (i + 1) / 60 % 60, (i + 1) % 60));
  }

  /** A trial cropped to start at its third frame. */
  static String viconWorkstation() {
    return "TRAJECTORIES~100.000000,Hz~,LASI,,~Field #,X,Y,Z"
        + rows(5, i -> (i + 3) + ",1.5,2.5,900.5")
        + "~~ANALOG~1000.000000,Hz~Sample #,Fz1~Units:,N"
        + rows(50, i -> (i + 21) + ",-700.5")
        + "~";
  }

  /** An E4's zip, whose last part is the heart rate: 90, 91 and so on. */
  public static byte[] e4Zip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      // Unpacked, its text can be cut at a known place.
      zip.setLevel(0);
      for (List<String> part :
          List.of(
              List.of("ACC.csv", e4("32.0, 32.0, 32.0", 3, "-16,0,64")),
              List.of("IBI.csv", E4_START + ", IBI~10.5,0.75~11.25,0.75~"),
              List.of("tags.csv", "1600000004.25~"),
              List.of("HR.csv", E4_START + "~1.0" + rows(20, i -> String.valueOf(90 + i)) + "~"))) {
        zip.putNextEntry(new ZipEntry(part.get(0)));
        zip.write(MadeFiles.utf8(part.get(1).replace('~', '\n')));
      }
    }
    return bytes.toByteArray();
  }

  static String e4(String rate, int columns, String row) {
    return (E4_START + ", ").repeat(columns - 1) + E4_START + "~" + rate + rows(8, i -> row) + "~";
  }
}
