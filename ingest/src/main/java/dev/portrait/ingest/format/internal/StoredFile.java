package dev.portrait.ingest.format.internal;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.archive.internal.UnpackLimit;
import dev.portrait.ingest.archive.internal.Workbook;
import dev.portrait.ingest.archive.internal.ZipArchive;
import dev.portrait.ingest.archive.internal.ZipMember;
import dev.portrait.ingest.document.internal.JsonRecordLines;
import dev.portrait.ingest.meaning.internal.ReadRules;
import dev.portrait.ingest.meaning.internal.ReadSettings;
import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.StorageException;
import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.table.internal.Table;
import dev.portrait.ingest.table.internal.TableFormat;
import dev.portrait.ingest.text.Compression;
import dev.portrait.ingest.text.CountingStream;
import dev.portrait.ingest.text.DamagedArchiveException;
import dev.portrait.ingest.text.Encoding;
import dev.portrait.ingest.value.DecimalMark;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** A file, or one member of an archive, and the ways into its content. */
public final class StoredFile {
  private final ByteSource source;
  private final @Nullable ZipMember member;
  private final ReadRules options;
  private final Source content;
  private long bytesRead;

  public StoredFile(ByteSource source, @Nullable ZipMember member, ReadRules options) {
    this.source = source;
    this.member = member;
    this.options = options;
    Source raw = new RawSource();
    this.content = member == null ? raw : member.in(raw);
  }

  static String name(ByteSource source, @Nullable ZipMember member) {
    return member == null ? source.name() : source.name() + "/" + member.name();
  }

  /** The character that typed numbers are written with, so that the file's parser reads them. */
  public static char spelling(DecimalMark mark) {
    return mark == DecimalMark.COMMA ? ',' : '.';
  }

  public String name() {
    return name(source, member);
  }

  public Source content() {
    return content;
  }

  /** How much of the raw file has been read. */
  public long bytesRead() {
    return bytesRead;
  }

  /** What to throw for a failure: a refusal that names the file, if its content is the cause. */
  public IOException explain(IOException failure) {
    if (failure instanceof UnreadableException || failure instanceof DamagedArchiveException) {
      throw new InputException(name() + ": " + failure.getMessage(), failure);
    }
    return failure instanceof StorageException && failure.getCause() instanceof IOException cause
        ? cause
        : failure;
  }

  public ZipArchive zip() throws IOException {
    return ZipArchive.open(content, limit());
  }

  /** The stream in which to look for lines. Only a seekable container has offsets above 0. */
  public InputStream lines(
      Container container, Compression compression, Encoding encoding, DecimalMark mark, long from)
      throws IOException {
    if (container.kind() == Container.Kind.WORKBOOK) {
      return limit().enforcedOn(new Workbook(zip()).csv(container.detail(), spelling(mark)));
    }
    InputStream unpacked = compression.unpack(new CountingStream(content.open(from)));
    InputStream text = member == null ? unpacked : limit().enforcedOn(unpacked);
    if (container.kind().isRewritten()) {
      return new JsonRecordLines(
          new InputStreamReader(text, container.charset()), container.wrapping());
    }
    return encoding.scanned(text);
  }

  public Table table(Container.Kind kind) throws IOException {
    for (TableFormat format :
        ServiceLoader.load(TableFormat.class, TableFormat.class.getClassLoader())) {
      if (format.name().equals(kind.label)) {
        try {
          return format.open(content);
        } catch (IOException | RuntimeException e) {
          throw UnreadableException.explain(kind.label + " file", e);
        }
      }
    }
    throw new UnreadableException(kind.label + " files are read by the batch commands only");
  }

  private UnpackLimit limit() {
    return new UnpackLimit(options.maxUnpacked(), ReadSettings.MAX_UNPACKED);
  }

  /** Marks the storage's own failures, so that they are not blamed on the data. */
  private final class RawSource implements Source {
    @Override
    public long length() {
      return source.length();
    }

    @Override
    public InputStream open(long offset) throws IOException {
      if (offset < 0 || offset > length()) {
        throw new EOFException("an offset outside the file: " + offset);
      }
      try {
        return new RawStream(source.open(offset));
      } catch (IOException e) {
        throw new StorageException(e);
      }
    }
  }

  private final class RawStream extends FilterInputStream {
    RawStream(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] b, int off, int len) throws IOException {
      try {
        int count = in.read(b, off, len);
        bytesRead += Math.max(count, 0);
        return count;
      } catch (IOException e) {
        throw new StorageException(e);
      }
    }
  }
}
