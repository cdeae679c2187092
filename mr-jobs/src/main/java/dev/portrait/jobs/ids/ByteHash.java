package dev.portrait.jobs.ids;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Quick hashes of short byte ranges, for tables in memory. */
public final class ByteHash {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private ByteHash() {}

  public static long of(byte[] bytes, int from, int length) {
    if (length < Long.BYTES) {
      return mix(pack(bytes, from, length));
    }
    long hash = length;
    int last = from + length - Long.BYTES;
    for (int at = from; at < last; at += Long.BYTES) {
      hash = mix(hash ^ getLong(bytes, at));
    }
    return mix(hash ^ getLong(bytes, last));
  }

  /** Up to seven bytes and their count in one long, from which they could be read back. */
  static long pack(byte[] bytes, int from, int length) {
    long packed = 0;
    if (from + Long.BYTES <= bytes.length) {
      packed = getLong(bytes, from) & ((1L << (8 * length)) - 1);
    } else {
      for (int i = 0; i < length; i++) {
        packed |= (bytes[from + i] & 0xffL) << (8 * i);
      }
    }
    return packed | (long) (length + 1) << 56;
  }

  static long mix(long value) {
    long mixed = (value ^ value >>> 29) * GOLDEN;
    return mixed ^ mixed >>> 32;
  }

  public static long getLong(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  public static void putLong(byte[] bytes, int at, long value) {
    LONGS.set(bytes, at, value);
  }
}
