package dev.portrait.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** Rewrites a text as UTF-8. What cannot be decoded becomes U+FFFD, which no id may hold. */
final class Utf8Transcoder extends BlockStream {
  private final Reader in;
  private final char[] chars = new char[1 << 14];
  private byte[] bytes = new byte[0];
  private int at;

  Utf8Transcoder(InputStream in, Charset charset) {
    this.in = new InputStreamReader(in, charset);
  }

  @Override
  public int read(byte[] b, int off, int len) throws IOException {
    if (at == bytes.length) {
      int n = in.read(chars, 0, chars.length - 1);
      if (n < 0) {
        return -1;
      }
      if (Character.isHighSurrogate(chars[n - 1]) && in.read(chars, n, 1) == 1) {
        n++;
      }
      bytes = new String(chars, 0, n).getBytes(UTF_8);
      at = 0;
    }
    int n = Math.min(len, bytes.length - at);
    System.arraycopy(bytes, at, b, off, n);
    at += n;
    return n;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
