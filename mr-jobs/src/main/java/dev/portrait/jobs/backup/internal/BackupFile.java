package dev.portrait.jobs.backup.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.backup.internal.SourceCells;
import dev.portrait.jobs.run.internal.BackupRegistry;
import dev.portrait.settings.UsageException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.KeyValue;

/**
 * The format of a backup: the line {@code portrait backup 1}, and then one gzip stream, whose
 * checksum covers all the rest. That holds records, each a type byte and its fields. A field is a
 * big-endian 64-bit number, or a 32-bit length and so many bytes.
 *
 * <pre>
 * T  the time of the backup, in epoch milliseconds
 * S  a cell of the shop table: row, family, qualifier, timestamp, value
 * E  the same for the state table
 * H  a file of the home: path, content
 * F  the digest of a forgotten user
 * .  the end
 * </pre>
 */
final class BackupFile {
  private static final int VERSION = 1;
  private static final String MAGIC = "portrait backup ";

  /** The home's files that a backup holds. */
  static final Pattern HOME_FILE = Pattern.compile("(centres|quality)/[^/:]+\\.json");

  private static final int BUFFER = 1 << 16;

  /** Far above any cell's size, so that a damaged length cannot exhaust the heap. */
  private static final int MOST_FIELD_BYTES = 64 << 20;

  /** A backup's content, in the order of the file. */
  interface Sink extends SourceCells.Sink {
    default void time(Instant made) throws IOException {}

    @Override
    default void accept(TableKind table, Cell cell) throws IOException {}

    default void file(String path, byte[] content) throws IOException {}

    default void forgotten(String digest) throws IOException {}
  }

  /** Produces a backup's content. */
  interface Content {
    void writeTo(Sink sink) throws IOException;
  }

  private BackupFile() {}

  /** Leaves {@code file} open. */
  static void write(OutputStream file, Content content) throws IOException {
    file.write((MAGIC + VERSION + "\n").getBytes(UTF_8));
    GZIPOutputStream gzip =
        new GZIPOutputStream(file, BUFFER) {
          {
            def.setLevel(Deflater.BEST_SPEED);
          }
        };
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(gzip, BUFFER));
    content.writeTo(new Writer(out));
    out.write('.');
    out.flush();
    gzip.finish();
  }

  private record Writer(DataOutputStream out) implements Sink {
    @Override
    public void time(Instant made) throws IOException {
      out.write('T');
      out.writeLong(made.toEpochMilli());
    }

    @Override
    public void accept(TableKind table, Cell cell) throws IOException {
      out.write(table == TableKind.SHOP ? 'S' : 'E');
      field(CellUtil.cloneRow(cell));
      field(CellUtil.cloneFamily(cell));
      field(CellUtil.cloneQualifier(cell));
      out.writeLong(cell.getTimestamp());
      field(CellUtil.cloneValue(cell));
    }

    @Override
    public void file(String path, byte[] content) throws IOException {
      out.write('H');
      field(path.getBytes(UTF_8));
      field(content);
    }

    @Override
    public void forgotten(String digest) throws IOException {
      out.write('F');
      field(digest.getBytes(UTF_8));
    }

    private void field(byte[] bytes) throws IOException {
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  /**
   * Reads a file's first bytes, and tells whether it is a backup, of any version and in any state.
   */
  static boolean startsAsOne(InputStream file) throws IOException {
    return Arrays.equals(file.readNBytes(MAGIC.length()), MAGIC.getBytes(UTF_8));
  }

  /**
   * Damage may show only at the end, so nothing that {@code sink} gets can be trusted until this
   * has returned once.
   *
   * @throws UsageException if it is no backup, a later release's, or not whole
   */
  static void read(String name, InputStream file, Sink sink) throws IOException {
    InputStream buffered = new BufferedInputStream(file, BUFFER);
    if (!startsAsOne(buffered)) {
      throw new UsageException(name + " is not a backup of Portrait");
    }
    try {
      requireVersion(name, buffered);
      try (DataInputStream in =
          new DataInputStream(
              new BufferedInputStream(new GZIPInputStream(buffered, BUFFER), BUFFER))) {
        for (int type = in.readByte(); type != '.'; type = in.readByte()) {
          readRecord(type, in, sink);
        }
        // Reaching the stream's end is what compares the checksum.
        if (in.read() >= 0) {
          throw new ZipException("it goes on after its end");
        }
      }
    } catch (EOFException e) {
      throw new UsageException("the backup " + name + " is cut short or damaged");
    } catch (ZipException | ChecksumException e) {
      throw new UsageException("the backup " + name + " is damaged (" + e.getMessage() + ")");
    }
  }

  private static void requireVersion(String name, InputStream in) throws IOException {
    int version = 0;
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < '0' || next > '9') {
        throw new EOFException();
      }
      version = 10 * version + next - '0';
    }
    if (version != VERSION) {
      throw new UsageException(
          "the backup "
              + name
              + " has format "
              + version
              + " and this release knows format "
              + VERSION
              + "; upgrade Portrait");
    }
  }

  private static void readRecord(int type, DataInputStream in, Sink sink) throws IOException {
    switch (type) {
      case 'T' -> sink.time(Instant.ofEpochMilli(in.readLong()));
      case 'S' -> sink.accept(TableKind.SHOP, cell(in));
      case 'E' -> sink.accept(TableKind.STATE, cell(in));
      case 'H' -> sink.file(text(in, HOME_FILE), field(in));
      case 'F' -> sink.forgotten(text(in, BackupRegistry.DIGEST));
      default -> throw new ZipException("a record of an unknown type");
    }
  }

  private static Cell cell(DataInputStream in) throws IOException {
    try {
      return new KeyValue(field(in), field(in), field(in), in.readLong(), field(in));
    } catch (IllegalArgumentException e) {
      throw new ZipException("a cell that HBase cannot hold");
    }
  }

  /** These texts become paths, which must not lead out of their folders. */
  private static String text(DataInputStream in, Pattern allowed) throws IOException {
    String text = new String(field(in), UTF_8);
    if (!allowed.matcher(text).matches()) {
      throw new ZipException("a name that no backup holds");
    }
    return text;
  }

  private static byte[] field(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > MOST_FIELD_BYTES) {
      throw new ZipException("a field of impossible length");
    }
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return bytes;
  }
}
