package org.tauline.files.read;

import static org.tauline.files.read.MadeFit.u16;
import static org.tauline.files.read.MadeFit.u8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Small made-up files of each kind. The tables hold 500, 600 and 700 mL/min at 3, 6 and 9 s. */
public final class MadeFiles {
  private MadeFiles() {}

  public static byte[] xlsx() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Made up");
      Worksheet sheet = book.newWorksheet("R&D");
      sheet.value(1, 1, "t");
      sheet.inlineString(1, 2, "V'O2 (L/min)");
      for (int i = 1; i <= 3; i++) {
        sheet.value(1 + i, 1, 3.0 * i / 86_400);
        sheet.style(1 + i, 1).format("mm:ss").set();
        sheet.value(1 + i, 2, (4 + i) / 10.0);
      }
    }
    return bytes.toByteArray();
  }

  public static byte[] xls() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      HSSFSheet sheet = book.createSheet();
      sheet.createRow(0).createCell(0).setCellValue("t (s)");
      sheet.getRow(0).createCell(1).setCellValue("VO2");
      for (int i = 1; i <= 3; i++) {
        sheet.createRow(i).createCell(0).setCellValue(3.0 * i / 86_400);
        sheet.getRow(i).createCell(1).setCellValue(400.0 + 100 * i);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    }
  }

  /** Excel 2's records: type, length, row, column, three bytes of format, and the value. */
  public static byte[] earlyXls() {
    ByteBuffer out = buffer().putShort((short) 9).putShort((short) 4).putInt(0x00100002);
    List<String> headings = List.of("TIME", "VO2");
    for (int column = 0; column < 2; column++) {
      byte[] text = utf8(headings.get(column));
      out.putShort((short) 4)
          .putShort((short) (8 + text.length))
          .putInt(column << 16)
          .put(new byte[3])
          .put((byte) text.length)
          .put(text);
      for (int row = 1; row <= 3; row++) {
        out.putShort((short) 3)
            .putShort((short) 15)
            .putInt(column << 16 | row)
            .put(new byte[3])
            .putDouble(column == 0 ? 3 * row : 400 + 100 * row);
      }
    }
    return written(out.putInt(0x0A));
  }

  public static byte[] spreadsheetMl() {
    String row =
        "<Row><Cell ss:MergeAcross='1'><Data ss:Type='String'>%s</Data></Cell><Cell><Data ss:Type='String'>%s</Data></Cell></Row>";
    return utf8(
        "<?xml version='1.0'?><Workbook xmlns:ss='urn:s'><Worksheet ss:Name='a'><Table>"
            + row.formatted("t", "V'O2")
            + row.formatted("0:00:03", "0,5")
            + row.formatted("0:00:06", "0,6")
            + "<Row><Cell><Data ss:Type='DateTime'>1899-12-31T00:00:09.000</Data></Cell><Cell ss:Index='3'><Data ss:Type='Number'>0.7</Data></Cell></Row></Table></Worksheet></Workbook>");
  }

  public static byte[] zan() {
    return utf8(
        "[person]\ngewicht=70\n[parameter]\nP=340,1000.0,Zeit\nP=339,1.0,Last\nP=305,1000.0,VO2\nP=311,1000.0,Vin\nP=301,1000.0,tex\nP=308,1000.0,tin\n[Data]\nB1=1,3000,50,500,800,2000,1000\nE1=other\nB2=1,6000,50,600,900,2000,1000\nB3=1,9000,50,700,1000,2000,1000\n");
  }

  public static byte[] hrm() {
    return utf8(
        "[Params]\nVersion=106\nSMode=11000001\nDate=20240301\nStartTime=9:30:00.0\nInterval=5\n[HRData]\n100\t100\t80\n110\t200\t90\n");
  }

  public static byte[] gpx() {
    String point =
        "<trkpt lat='1' lon='2'><time>2024-03-01T10:00:0%d+01:00</time><extensions><e:x xmlns:e='urn:e'><e:hr>%d</e:hr></e:x></extensions></trkpt>";
    return utf8(
        "<gpx><trk><trkseg>"
            + point.formatted(1, 100)
            + point.formatted(4, 110)
            + "</trkseg></trk></gpx>");
  }

  public static byte[] fit() {
    return new MadeFit()
        .record(0, u8(3, 100), u8(4, 80))
        .record(2, u8(3, 101), u8(4, 80))
        .message(MadeFit.BEATS, u16(0, 600, 500))
        .message(MadeFit.SPORT, u8(0, MadeFit.RUNNING))
        .bytes();
  }

  /** With a strap's stored heart rate, packed fields and a developer field, and no checksum. */
  public static byte[] unfinishedFit() {
    MadeFit fit =
        new MadeFit()
            .message(
                MadeFit.DESCRIPTION,
                u8(0, 0),
                u8(1, 0),
                u8(2, 2),
                MadeFit.text(3, "SmO2"),
                MadeFit.text(8, "%"))
            .record(0, u8(4, 80), u8(0, 60).ofDeveloper(0))
            .message(MadeFit.BEATS, u16(0, 600, 500))
            .compressedRecord(9, u8(3, 100), MadeFit.packed(8, 300, 16))
            .message(MadeFit.STRAP, MadeFit.time(0), MadeFit.u32(9, 1000), u8(6, 100))
            .message(MadeFit.STRAP, u8(6, 100, 101), MadeFit.packed(10, 1600, 2200))
            .message(
                MadeFit.SESSION,
                MadeFit.time(9),
                MadeFit.u32(2, MadeFit.START_S),
                u8(5, MadeFit.RUNNING));
    return Recordings.cut(fit.bytes(), fit.bytes().length - 2, 0);
  }

  public static byte[] c3d(boolean real) {
    return new MadeC3d(real ? MadeC3d.Processor.DEC : MadeC3d.Processor.MIPS, real)
        .integers("ANALOG:USED", 2)
        .texts("ANALOG:LABELS", "Fz", "Acc X")
        .texts("ANALOG:UNITS", "N", "g")
        .integers("ANALOG:OFFSET", 2048, 0)
        .reals("ANALOG:SCALE", 0.5, 0.01)
        .integers("TRIAL:ACTUAL_END_FIELD", 50, 0)
        .texts("EVENT:LABELS", "Foot Strike")
        .reals("EVENT:TIMES", 0, 0.1)
        .bytes(50, 2, (sample, channel) -> sample);
  }

  /**
   * @param format EDF+D or BDF+D
   */
  public static byte[] edf(String format) {
    return new MadeEdf(format)
        .signal("ECG", "uV", "-100 100 -2048 2047", 20, sample -> sample)
        .signal("HRV", "ms", "0 2000 0 2000", 2, sample -> 1000)
        .annotations("+0||;+1~2|Start|;", "+2||;", "+10||;")
        .bytes(3, 3);
  }

  public static byte[] gt3x(boolean old) throws IOException {
    byte[] log =
        new MadeGt3x()
            .second(0, 2, 1, 2, 256)
            .record(0, 1, utf8("ninebytes"))
            .record(4, 1, new byte[] {90})
            .second(9, 2, 1, 2, 256)
            .log();
    return MadeGt3x.zip(
        old ? "activity.bin" : "log.bin",
        log,
        "Serial Number: MOS2~Sample Rate: 2~TimeZone: -05:00:00");
  }

  public static byte[] wave() {
    ByteBuffer out = buffer().put(utf8("RIFF")).putInt(44).put(utf8("WAVEfmt ")).putInt(16);
    out.putInt(0x10001).putInt(64).putInt(128).putInt(0x100002);
    return written(out.put(utf8("data")).putInt(8).putLong(0x0102030405060708L));
  }

  /** The stream's clock is 100 s behind and 1 % slow; after a reset it is 300 s behind. */
  public static byte[] xdf() {
    ByteBuffer out = buffer().put(utf8("XDF:"));
    chunk(
        out,
        2,
        buffer()
            .put(
                utf8(
                    "<info><name>strap</name><channel_count>1</channel_count><nominal_srate>1</nominal_srate><channel_format>int16</channel_format><desc><channels><channel><label>Heart Rate</label><unit>bpm</unit></channel></channels></desc></info>")));
    for (double[] offset : new double[][] {{50, 100}, {60, 100.1}, {1, 300}, {11, 300}}) {
      chunk(out, 4, buffer().putDouble(offset[0]).putDouble(offset[1]));
    }
    chunk(
        out,
        3,
        buffer()
            .put(new byte[] {1, 3, 8})
            .putDouble(55)
            .putShort((short) 70)
            .put((byte) 0)
            .putShort((short) 71)
            .put((byte) 8)
            .putDouble(2)
            .putShort((short) 72));
    return written(out);
  }

  public static byte[] zip(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content);
    }
    return bytes.toByteArray();
  }

  public static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static void chunk(ByteBuffer out, int tag, ByteBuffer content) {
    out.put((byte) 4)
        .putInt(6 + content.position())
        .putShort((short) tag)
        .putInt(1)
        .put(written(content));
  }

  private static ByteBuffer buffer() {
    return ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] written(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.position()];
    buffer.get(0, bytes);
    return bytes;
  }
}
