package dev.portrait.tags.metric;

import dev.portrait.tags.rank.TopList;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Precision, recall, NDCG and MAP at N as means over users, with relevance 1 or 0; and coverage.
 */
public final class RankingMetrics {
  /** All 0 where there is no user. Coverage is the share of the catalogue that is in some list. */
  public record Summary(
      long users, double precision, double recall, double ndcg, double map, double coverage) {}

  private final int n;
  private final double[] sums = new double[4];
  private final BitSet shown = new BitSet();
  private long users;

  public RankingMetrics(int n) {
    this.n = n;
  }

  /**
   * Adds a user's list of at most N, unless nothing is relevant to them. A short list still has N
   * places.
   */
  public void add(TopList list, Set<Integer> relevant) {
    if (relevant.isEmpty()) {
      return;
    }
    int hits = 0;
    double gain = 0;
    double precisions = 0;
    for (int place = 0; place < list.size(); place++) {
      shown.set(list.index(place));
      if (relevant.contains(list.index(place))) {
        hits++;
        gain += discount(place);
        precisions += hits / (place + 1.0);
      }
    }
    int possible = Math.min(n, relevant.size());
    users++;
    sums[0] += (double) hits / n;
    sums[1] += (double) hits / relevant.size();
    sums[2] += gain / IntStream.range(0, possible).mapToDouble(RankingMetrics::discount).sum();
    sums[3] += precisions / possible;
  }

  private static double discount(int place) {
    return Math.log(2) / Math.log(place + 2.0);
  }

  public Summary summary(int catalogue) {
    double count = Math.max(1, users);
    return new Summary(
        users,
        sums[0] / count,
        sums[1] / count,
        sums[2] / count,
        sums[3] / count,
        (double) shown.cardinality() / Math.max(1, catalogue));
  }

  public void write(DataOutput out) throws IOException {
    out.writeLong(users);
    for (double sum : sums) {
      out.writeDouble(sum);
    }
    byte[] bits = shown.toByteArray();
    out.writeInt(bits.length);
    out.write(bits);
  }

  /** Adds what another has written. */
  public void merge(DataInput in) throws IOException {
    users += in.readLong();
    for (int i = 0; i < sums.length; i++) {
      sums[i] += in.readDouble();
    }
    byte[] bits = new byte[in.readInt()];
    in.readFully(bits);
    shown.or(BitSet.valueOf(bits));
  }
}
