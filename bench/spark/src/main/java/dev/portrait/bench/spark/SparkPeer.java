package dev.portrait.bench.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;

import java.util.List;
import org.apache.spark.ml.recommendation.ALS;
import org.apache.spark.ml.recommendation.ALSModel;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Portrait's main job on Spark in local mode, tuned for one machine: a given schema, one shuffle by
 * user for distinct and both pivots, few partitions and blocks, and Kryo. It has less to do than
 * Portrait: ids are taken as ints, and the lists go to Parquet files, not into HBase.
 */
public final class SparkPeer {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private SparkPeer() {}

  /** Takes the log and an output folder. */
  public static void main(String[] args) {
    System.err.println("start started");
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.local.dir", args[1] + "/tmp")
            .config("spark.log.level", "WARN")
            .config("spark.sql.shuffle.partitions", 4L * CORES)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
    System.err.println("start done\nread-and-dedup started");
    Dataset<Row> events =
        spark
            .read()
            .option("header", true)
            .schema("user INT, time_stamp LONG, btag STRING, cate INT, brand INT")
            .csv(args[0])
            .repartition(col("user"))
            .distinct()
            .drop("time_stamp")
            .cache();
    System.out.println(events.count() + " distinct events");
    System.err.println("read-and-dedup done");
    for (String model : List.of("cate", "brand")) {
      recommend(events, model, args[1] + "/" + model);
    }
    spark.stop();
  }

  private static void recommend(Dataset<Row> events, String model, String output) {
    System.err.println("score-" + model + " started");
    Column score =
        capped("pv", 0.2).plus(capped("fav", 0.4)).plus(capped("cart", 0.6)).plus(capped("buy", 1));
    Dataset<Row> scores =
        events
            .where(col(model).isNotNull())
            .groupBy("user", model)
            .agg(score.cast("float").as("rating"))
            .cache();
    System.out.println(scores.count() + " " + model + " scores");
    System.err.println("score-" + model + " done\ntrain-" + model + " started");
    ALSModel factors =
        new ALS()
            .setItemCol(model)
            .setImplicitPrefs(true)
            .setRank(32)
            .setMaxIter(10)
            .setAlpha(5)
            // Spark multiplies lambda by each row's count, where Mahout does not.
            .setRegParam(0.3)
            .setNumBlocks(CORES)
            .setSeed(42)
            .fit(scores);
    System.err.println("train-" + model + " done\nrecommend-" + model + " started");
    factors.recommendForAllUsers(10).write().parquet(output);
    scores.unpersist();
    System.err.println("recommend-" + model + " done");
  }

  private static Column capped(String btag, double weight) {
    return least(count_if(col("btag").equalTo(btag)), lit(20)).multiply(weight);
  }
}
