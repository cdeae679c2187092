package dev.portrait.ingest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A raw file, perhaps compressed, wherever it is stored. */
public interface ByteSource {
  /** What messages call the file. */
  String name();

  long length();

  /** A new stream from this offset to the end. The caller closes it. */
  InputStream open(long offset) throws IOException;

  /** A local file; an {@link InputException} if there is none. */
  static ByteSource of(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new InputException(path + (Files.exists(path) ? ": not a file" : ": no such file"));
    }
    long length = path.toFile().length();
    return new ByteSource() {
      @Override
      public String name() {
        return path.toString();
      }

      @Override
      public long length() {
        return length;
      }

      @Override
      public InputStream open(long offset) throws IOException {
        SeekableByteChannel channel = Files.newByteChannel(path);
        return Channels.newInputStream(channel.position(offset));
      }
    };
  }

  static ByteSource of(String name, byte[] bytes) {
    return new ByteSource() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public long length() {
        return bytes.length;
      }

      @Override
      public InputStream open(long offset) {
        int from = (int) Math.min(offset, bytes.length);
        return new ByteArrayInputStream(bytes, from, bytes.length - from);
      }
    };
  }
}
