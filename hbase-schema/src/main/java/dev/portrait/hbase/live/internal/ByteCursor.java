package dev.portrait.hbase.live.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.hbase.StoreException;
import java.util.Arrays;

/** Reads or writes a byte array in place. Numbers of fixed size have their lowest byte first. */
final class ByteCursor {
  /** The most bytes that {@link #putVarint} takes. */
  static final int VARINT_BYTES = 10;

  final byte[] bytes;
  int at;

  ByteCursor(byte[] bytes, int at) {
    this.bytes = bytes;
    this.at = at;
  }

  /** In base 128, the lowest digit first, with the top bit set on all but the last. */
  void putVarint(long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[at++] = (byte) (rest | 0x80);
    }
    bytes[at++] = (byte) rest;
  }

  long varint() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  void putChar(int value) {
    bytes[at++] = (byte) value;
    bytes[at++] = (byte) (value >> 8);
  }

  char getChar() {
    return (char) ((bytes[at++] & 0xff) | bytes[at++] << 8);
  }

  void putInt(int value) {
    putChar(value);
    putChar(value >> 16);
  }

  int getInt() {
    return getChar() | getChar() << 16;
  }

  void putFloat(float value) {
    putInt(Float.floatToRawIntBits(value));
  }

  float getFloat() {
    return Float.intBitsToFloat(getInt());
  }

  void putDouble(double value) {
    long bits = Double.doubleToRawLongBits(value);
    putInt((int) bits);
    putInt((int) (bits >> 32));
  }

  double getDouble() {
    return Double.longBitsToDouble((getInt() & 0xffffffffL) | (long) getInt() << 32);
  }

  void putBytes(byte[] more) {
    System.arraycopy(more, 0, bytes, at, more.length);
    at += more.length;
  }

  String getText(int length) {
    at += length;
    return new String(bytes, at - length, length, UTF_8);
  }

  /** Reads the first byte of a cell, which is the version of its format. */
  int version(int known, String cell) throws StoreException {
    int version = bytes[at++];
    if (version < 1 || version > known) {
      throw new StoreException(
          "a stored "
              + cell
              + " has format "
              + version
              + " and this release knows "
              + known
              + "; upgrade Portrait");
    }
    return version;
  }

  /** What has been written. */
  byte[] written() {
    return Arrays.copyOf(bytes, at);
  }
}
