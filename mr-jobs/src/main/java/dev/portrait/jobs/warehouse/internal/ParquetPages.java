package dev.portrait.jobs.warehouse.internal;

import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.UnreadableException;
import dev.portrait.ingest.text.Compression;
import dev.portrait.ingest.text.CountingStream;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;

/**
 * Hands the pages of one column chunk to the library's readers, one page at a time.
 *
 * <p>{@code ParquetFileReader} holds a whole row group, so it cannot read one that outgrows the
 * heap.
 */
final class ParquetPages implements PageReader, Closeable {
  private static final long MAX_PAGE_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private final CodecFactory codecs = new CodecFactory(new Configuration(false), 0);
  private final ColumnMetaData chunk;
  private final InputStream in;
  private @Nullable DictionaryPage dictionary;
  private @Nullable PageHeader next;
  private long valuesLeft;
  private long skipped;

  ParquetPages(Source file, ColumnMetaData chunk) throws IOException {
    long first = chunk.getDictionary_page_offset();
    boolean leads = first > 0 && first < chunk.getData_page_offset();
    this.chunk = chunk;
    this.valuesLeft = chunk.getNum_values();
    this.in = new BufferedInputStream(file.open(leads ? first : chunk.getData_page_offset()));
  }

  /** Passes, without unpacking them, the pages that lie within so many values; returns the rest. */
  long skipPages(long values) throws IOException {
    while (valueCount(peek()) <= values - skipped) {
      PageHeader header = take();
      in.skipNBytes(header.getCompressed_page_size());
      skipped += valueCount(header);
    }
    return values - skipped;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values() - skipped;
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      peek();
      return dictionary;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      PageHeader header = take();
      byte[] stored = content(header);
      int size = header.getUncompressed_page_size();
      if (header.getType() == PageType.DATA_PAGE) {
        DataPageHeader first = header.getData_page_header();
        return new DataPageV1(
            unpack(stored, size),
            first.getNum_values(),
            size,
            null,
            Encoding.valueOf(first.getRepetition_level_encoding().name()),
            Encoding.valueOf(first.getDefinition_level_encoding().name()),
            Encoding.valueOf(first.getEncoding().name()));
      }
      DataPageHeaderV2 second = header.getData_page_header_v2();
      int repetitions = second.getRepetition_levels_byte_length();
      int levels = repetitions + second.getDefinition_levels_byte_length();
      byte[] values = Arrays.copyOfRange(stored, levels, stored.length);
      return DataPageV2.uncompressed(
          second.getNum_rows(),
          second.getNum_nulls(),
          second.getNum_values(),
          BytesInput.from(stored, 0, repetitions),
          BytesInput.from(stored, repetitions, levels - repetitions),
          Encoding.valueOf(second.getEncoding().name()),
          second.isIs_compressed() ? unpack(values, size - levels) : BytesInput.from(values),
          null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int valueCount(PageHeader header) {
    return header.getType() == PageType.DATA_PAGE
        ? header.getData_page_header().getNum_values()
        : header.getData_page_header_v2().getNum_values();
  }

  /** The header of the next page of data. */
  private PageHeader peek() throws IOException {
    while (next == null) {
      PageHeader header = Util.readPageHeader(in);
      switch (header.getType()) {
        case DICTIONARY_PAGE -> dictionary = dictionary(header);
        case INDEX_PAGE -> in.skipNBytes(header.getCompressed_page_size());
        default -> next = header;
      }
    }
    return next;
  }

  private PageHeader take() throws IOException {
    PageHeader header = peek();
    next = null;
    valuesLeft -= valueCount(header);
    if (valueCount(header) < 0 || valuesLeft < 0) {
      throw new IOException("a page has more values than its chunk");
    }
    return header;
  }

  private DictionaryPage dictionary(PageHeader header) throws IOException {
    int size = header.getUncompressed_page_size();
    int entries = header.getDictionary_page_header().getNum_values();
    if (entries > size) {
      throw new IOException("a dictionary has more entries than bytes");
    }
    return new DictionaryPage(unpack(content(header), size), entries, Encoding.PLAIN);
  }

  private byte[] content(PageHeader header) throws IOException {
    int length = header.getCompressed_page_size();
    int size = header.getUncompressed_page_size();
    if (length > chunk.getTotal_compressed_size()
        || size > Math.max(1 << 24, chunk.getTotal_uncompressed_size())) {
      throw new IOException("a page is larger than its chunk");
    }
    if (Math.max(length, size) > MAX_PAGE_BYTES) {
      throw new UnreadableException("a page of " + (size >> 20) + " MB does not fit in memory");
    }
    byte[] stored = new byte[length];
    int read = in.readNBytes(stored, 0, length);
    CRC32 crc = new CRC32();
    crc.update(stored);
    if (read < length || (header.isSetCrc() && header.getCrc() != (int) crc.getValue())) {
      throw new IOException("a page is cut off, or its checksum is wrong");
    }
    return stored;
  }

  private BytesInput unpack(byte[] stored, int size) throws IOException {
    if (size == 0) {
      return BytesInput.empty();
    }
    CompressionCodecName codec = CompressionCodecName.fromParquet(chunk.getCodec());
    if (codec == CompressionCodecName.BROTLI || codec == CompressionCodecName.LZO) {
      throw new UnreadableException(
          "the Parquet file is compressed with "
              + codec
              + "; write it with snappy, zstd, gzip or lz4");
    }
    if (codec == CompressionCodecName.LZ4) {
      // The library's LZ4 takes neither Arrow's large blocks nor fastparquet's, which have no
      // frame.
      // A frame starts with a length, whose high bits are 0; a block with a count of literals.
      if ((stored[0] & 0xf0) == 0) {
        try (InputStream blocks =
            Compression.HADOOP_LZ4.unpack(new CountingStream(new ByteArrayInputStream(stored)))) {
          return whole(BytesInput.from(blocks, size), size);
        }
      }
      codec = CompressionCodecName.LZ4_RAW;
    }
    return whole(codecs.getDecompressor(codec).decompress(BytesInput.from(stored), size), size);
  }

  /** Unpacks now what a codec would unpack when asked, and fails if it is too short. */
  private static BytesInput whole(BytesInput lazy, int size) throws IOException {
    return BytesInput.from(lazy.toInputStream().slice(size));
  }

  @Override
  public void close() throws IOException {
    codecs.release();
    in.close();
  }
}
