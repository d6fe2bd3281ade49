package org.tauline.files.read.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.tauline.files.read.internal.table.ColumnMath;
import org.tauline.files.read.internal.table.Heading;
import org.tauline.files.read.internal.table.Remarks;
import org.tauline.signal.Channel;
import org.tauline.signal.DataStream;
import org.tauline.signal.StreamInfo;

/** The inertial unit of an ActiGraph Link. One record of the log describes its columns. */
final class Gt3xImu {
  private static final int SCHEMA_HEAD_BYTES = 6;
  private static final int COLUMN_BYTES = 23;
  private static final int LABEL_BYTES = 16;
  private static final int ID_BYTES = 2;
  private static final int BIG_ENDIAN = 1;
  private static final int SIGNED = 2;
  private static final int TEMPERATURE_OFFSET = 58;

  /** The unit's own accelerometer gets another name, so that the main one stays acc_x. */
  private static final Map<String, Channel> SENSORS =
      Map.of(
          "accelerometer", new Channel("imu_acc", "g"),
          "gyroscope", new Channel("gyro", "deg/s"),
          "magnetometer", new Channel("mag", "uT"),
          "temperature", new Channel("imu_temperature", "C"));

  private record Column(Channel channel, int flags, int offset, double countsPerUnit, double zero) {
    double value(ByteBuffer in, int row) {
      in.order((flags & BIG_ENDIAN) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int count = (flags & SIGNED) == 0 ? in.getChar(row + offset) : in.getShort(row + offset);
      return count / countsPerUnit + zero;
    }
  }

  private final Gt3xLog log;
  private final List<Column> columns = new ArrayList<>();
  private int id = -1;
  private int rowBytes;

  private Gt3xImu(Gt3xLog log) {
    this.log = log;
    log.entries(Gt3xLog.SENSOR_SCHEMA).stream()
        .findFirst()
        .map(log::content)
        .ifPresent(this::describe);
  }

  private void describe(ByteBuffer schema) {
    double temperatureZero = log.realParameter(0, TEMPERATURE_OFFSET);
    for (int at = SCHEMA_HEAD_BYTES; at + COLUMN_BYTES <= schema.limit(); at += COLUMN_BYTES) {
      id = schema.getChar(0);
      int firstBit = schema.get(at + 1) & 0xFF;
      int bits = schema.get(at + 2) & 0xFF;
      rowBytes = Math.max(rowBytes, (firstBit + bits + 7) / 8);
      byte[] label = new byte[LABEL_BYTES];
      schema.get(at + 7, label);
      String name = Heading.channelName(Input.textAt(label, 0, LABEL_BYTES));
      String stem = name.replaceFirst("_[xyz]$", "");
      Channel sensor = SENSORS.get(stem);
      double scale = Gt3xLog.real(schema.getInt(at + 3));
      double zero = name.equals("temperature") ? temperatureZero : 0;
      if (sensor != null && bits == 16 && firstBit % 8 == 0 && scale != 0 && !Double.isNaN(zero)) {
        Channel channel = new Channel(sensor.name() + name.substring(stem.length()), sensor.unit());
        columns.removeIf(column -> column.channel.equals(channel));
        columns.add(new Column(channel, schema.get(at), firstBit / 8, scale, zero));
      }
    }
  }

  /**
   * @param spareValues what the limit on a file's values leaves for it
   */
  static Optional<DataStream> read(
      Gt3xLog log, DoubleUnaryOperator elapsedS, long spareValues, Remarks remarks) {
    List<Gt3xLog.Entry> all = log.entries(Gt3xLog.SENSOR_DATA);
    Gt3xImu imu = new Gt3xImu(log);
    List<Gt3xLog.Entry> seconds = all.stream().filter(entry -> imu.rows(entry) > 0).toList();
    long rows = seconds.stream().mapToLong(imu::rows).sum();
    if (rows > 0 && rows * (imu.columns.size() + 1) <= spareValues) {
      return Optional.of(imu.stream(seconds, (int) rows, elapsedS));
    }
    if (!all.isEmpty()) {
      remarks.warn(
          "part-left-out",
          "Left out the inertial unit's samples, which are "
              + (rows == 0 ? "in a form that is not known" : "past the limit on a file's values"));
    }
    return Optional.empty();
  }

  private int rows(Gt3xLog.Entry entry) {
    boolean described =
        !columns.isEmpty() && entry.size() > ID_BYTES && log.content(entry).getChar(0) == id;
    return described ? (entry.size() - ID_BYTES) / rowBytes : 0;
  }

  /** The unit has a clock of its own, so a second has a sample more or less now and then. */
  private DataStream stream(List<Gt3xLog.Entry> seconds, int rows, DoubleUnaryOperator elapsedS) {
    double[] timesS = new double[rows];
    double[][] values = new double[columns.size()][rows];
    int next = 0;
    for (Gt3xLog.Entry second : seconds) {
      ByteBuffer in = log.content(second);
      double startS = elapsedS.applyAsDouble(second.timeS());
      int count = rows(second);
      for (int row = 0; row < count; row++, next++) {
        timesS[next] = startS + (double) row / count;
        for (int column = 0; column < values.length; column++) {
          values[column][next] = columns.get(column).value(in, ID_BYTES + row * rowBytes);
        }
      }
    }
    double rateHz = ColumnMath.medianSize(seconds.stream().mapToDouble(this::rows).toArray());
    Channel[] channels = columns.stream().map(Column::channel).toArray(Channel[]::new);
    return DataStream.of(StreamInfo.of("imu", rateHz, channels), timesS, values);
  }
}
