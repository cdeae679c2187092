package dev.portrait.jobs.engine.internal;

import com.google.common.base.Throwables;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.Syncable;
import org.jspecify.annotations.Nullable;

/**
 * Writes a local file as HDFS would: a failure is an {@link IOException}, and after one every call
 * fails.
 *
 * <p>Hadoop's local stream throws an {@link FSError}, which HBase's log does not take for a failed
 * write, and so acknowledges. And a failed write may have stored a part of its bytes: if the buffer
 * above were written again once the disk has room, the file would be damaged in its middle. This
 * way it only ends early, as after a kill.
 */
public final class LocalFileStream extends OutputStream implements Syncable, StreamCapabilities {
  private interface Step {
    void run() throws IOException;
  }

  private final File file;
  private final OutputStream out;
  private final boolean syncOnClose;
  private volatile @Nullable String failure;
  private boolean closed;

  /** Takes the stream that Hadoop's local file system has opened on the file. */
  public LocalFileStream(File file, OutputStream out, boolean syncOnClose) {
    this.file = file;
    this.out = out;
    this.syncOnClose = syncOnClose;
  }

  private void attempt(Step step) throws IOException {
    if (failure == null) {
      try {
        step.run();
        return;
      } catch (IOException | FSError e) {
        failure = "cannot write " + file + ": " + Throwables.getRootCause(e).getMessage();
      }
    }
    throw new IOException(failure);
  }

  @Override
  public void write(int b) throws IOException {
    attempt(() -> out.write(b));
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    attempt(() -> out.write(bytes, from, length));
  }

  @Override
  public void flush() throws IOException {
    attempt(out::flush);
  }

  @Override
  public void hflush() throws IOException {
    flush();
  }

  @Override
  public void hsync() throws IOException {
    attempt(out instanceof Syncable disk ? disk::hsync : out::flush);
  }

  @Override
  public boolean hasCapability(String capability) {
    return out instanceof StreamCapabilities able && able.hasCapability(capability);
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (out) {
        if (syncOnClose) {
          hsync();
        } else {
          flush();
        }
      }
    }
  }
}
