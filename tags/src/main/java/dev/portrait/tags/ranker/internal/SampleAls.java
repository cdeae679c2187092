package dev.portrait.tags.ranker.internal;

import dev.portrait.tags.als.FixedSide;
import dev.portrait.tags.als.Objective;
import dev.portrait.tags.als.RowSolver;
import dev.portrait.tags.als.StartValues;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.linear.Kernels;
import dev.portrait.tags.rank.OwnScores;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * ALS on the ranker's sample, in one thread's memory. The run's own model has seen what the ranker
 * is fitted against, so it cannot serve; this one has the same objective and solver.
 */
final class SampleAls {
  private SampleAls() {}

  /** The item factors; those of ids that no user has are 0. */
  static Factors train(
      List<OwnScores> users, int items, Objective objective, int rank, int iterations, long seed) {
    int[] starts = new int[items + 1];
    for (OwnScores user : users) {
      for (int item : user.items()) {
        starts[item + 1]++;
      }
    }
    Factors itemFactors = new Factors(items, rank);
    for (int item = 0; item < items; item++) {
      if (starts[item + 1] > 0) {
        byte[] id = ByteBuffer.allocate(Integer.BYTES).putInt(item).array();
        StartValues.fill(itemFactors, item, seed, id, 0, id.length);
      }
      starts[item + 1] += starts[item];
    }
    int[] columns = new int[starts[items]];
    float[] scores = new float[columns.length];
    int[] next = starts.clone();
    for (int user = 0; user < users.size(); user++) {
      OwnScores own = users.get(user);
      for (int place = 0; place < own.items().length; place++) {
        columns[next[own.items()[place]]] = user;
        scores[next[own.items()[place]]++] = own.scores()[place];
      }
    }
    Factors userFactors = new Factors(users.size(), rank);
    for (int iteration = 0; iteration < iterations; iteration++) {
      RowSolver solver =
          new RowSolver(new FixedSide(itemFactors, objective, Kernels.fastest(), users.size()));
      for (int user = 0; user < users.size(); user++) {
        OwnScores own = users.get(user);
        solver.solve(
            own.items(),
            own.scores(),
            0,
            own.items().length,
            userFactors.values(),
            userFactors.offset(user));
      }
      solver = new RowSolver(new FixedSide(userFactors, objective, Kernels.fastest()));
      for (int item = 0; item < items; item++) {
        solver.solve(
            columns,
            scores,
            starts[item],
            starts[item + 1],
            itemFactors.values(),
            itemFactors.offset(item));
      }
    }
    return itemFactors;
  }
}
