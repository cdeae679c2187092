package dev.portrait.bench;

/** Ranks from 0 whose weight falls as {@code (rank + head)^-exponent}. */
record Zipf(int size, double head, double exponent) {
  /** The rank at quantile {@code u} of [0, 1), by the continuous form of the law. */
  int at(double u) {
    double power = 1 - exponent;
    double low = Math.pow(head, power);
    double rank = Math.pow(low + u * (Math.pow(size + head, power) - low), 1 / power) - head;
    return Math.max(0, Math.min(size - 1, (int) rank));
  }
}
