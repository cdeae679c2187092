package dev.portrait.tags.cluster;

/** Cluster centres, and the sum of the points' squared distances to their nearest. */
public record Clustering(double[][] centres, double wssse) {
  /** Of equally near centres, the first. */
  static int nearest(double[][] centres, double[] point) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int centre = 0; centre < centres.length; centre++) {
      double distance = squaredDistance(centres[centre], point);
      if (distance < least) {
        least = distance;
        best = centre;
      }
    }
    return best;
  }

  static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }
}
