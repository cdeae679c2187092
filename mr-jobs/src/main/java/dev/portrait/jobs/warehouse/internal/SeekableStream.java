package dev.portrait.jobs.warehouse.internal;

import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.SourceChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.fs.FSInputStream;

/** A source as Hadoop's kind of stream. It can be used again after it was closed. */
class SeekableStream extends FSInputStream {
  private final SourceChannel channel;

  SeekableStream(Source source) {
    this.channel = new SourceChannel(source);
  }

  @Override
  public void seek(long position) throws IOException {
    channel.position(position);
  }

  @Override
  public long getPos() {
    return channel.position();
  }

  @Override
  public boolean seekToNewSource(long position) {
    return false;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] b, int off, int len) throws IOException {
    return channel.read(ByteBuffer.wrap(b, off, len));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
