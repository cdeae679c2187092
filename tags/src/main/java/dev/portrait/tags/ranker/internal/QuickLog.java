package dev.portrait.tags.ranker.internal;

/** Logarithms to four digits, by table: a list takes thousands, and features need no more. */
final class QuickLog {
  private static final int BITS = 12;
  private static final float LN_2 = (float) Math.log(2);
  private static final float[] MANTISSAS = new float[1 << BITS];

  static {
    for (int at = 0; at < MANTISSAS.length; at++) {
      MANTISSAS[at] = (float) StrictMath.log1p((double) at / MANTISSAS.length);
    }
  }

  private QuickLog() {}

  /** {@code ln(1 + x)} for an x that is not negative. */
  static float log1p(float x) {
    int bits = Float.floatToRawIntBits(1 + x);
    return (float) ((bits >> 23) - 127) * LN_2
        + MANTISSAS[(bits >> (23 - BITS)) & (MANTISSAS.length - 1)];
  }
}
