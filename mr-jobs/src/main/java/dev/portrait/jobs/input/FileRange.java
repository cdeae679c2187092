package dev.portrait.jobs.input;

import dev.portrait.ingest.ByteSource;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.input.internal.HadoopSource;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/**
 * A byte range of one input file.
 *
 * @param number its place among all ranges of the job, which are in file order
 * @param file its file's place among the input's
 * @param format empty for a part of a segment of kept rows
 * @param textBytes about how much text it amounts to, by which ranges are packed into splits
 */
record FileRange(
    int number,
    int file,
    Path path,
    long fileLength,
    String format,
    long start,
    long end,
    long textBytes) {
  static FileRange read(DataInput in) throws IOException {
    return new FileRange(
        in.readInt(),
        in.readInt(),
        new Path(URI.create(Text.readString(in))),
        in.readLong(),
        Text.readString(in),
        in.readLong(),
        in.readLong(),
        in.readLong());
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(number);
    out.writeInt(file);
    Text.writeString(out, path.toUri().toASCIIString());
    out.writeLong(fileLength);
    Text.writeString(out, format);
    out.writeLong(start);
    out.writeLong(end);
    out.writeLong(textBytes);
  }

  ByteSource source(Folders folders) {
    return new HadoopSource(folders, path, fileLength);
  }

  long length() {
    return end - start;
  }
}
