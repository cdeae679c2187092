package dev.portrait.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.Waiting;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.hbase.DoNotRetryIOException;
import org.apache.hadoop.hbase.TableName;
import org.apache.hadoop.hbase.client.Mutation;
import org.apache.hadoop.hbase.client.Put;
import org.apache.hadoop.hbase.coprocessor.ObserverContext;
import org.apache.hadoop.hbase.coprocessor.RegionCoprocessor;
import org.apache.hadoop.hbase.coprocessor.RegionCoprocessorEnvironment;
import org.apache.hadoop.hbase.coprocessor.RegionObserver;
import org.apache.hadoop.hbase.regionserver.MiniBatchOperationInProgress;
import org.apache.hadoop.hbase.util.Pair;

/** Holds up a namespace's writes in the region server, so that a test can act in their middle. */
public final class WriteGate implements RegionCoprocessor, RegionObserver {
  private static final Map<String, Hold> HOLDS = new ConcurrentHashMap<>();

  /** Where a write can be held. */
  public enum Point {
    BEFORE_PROFILE_LOAD,
    BEFORE_EVENTS_ARE_STORED,
    AFTER_PROFILES_ARE_WRITTEN
  }

  /** Lets some writes pass, and makes the others wait. */
  public static final class Hold {
    private final String key;
    private final AtomicInteger allowed;
    private final CountDownLatch reached = new CountDownLatch(1);
    private final CompletableFuture<Boolean> goOn = new CompletableFuture<>();

    private Hold(String key, int passing) {
      this.key = key;
      this.allowed = new AtomicInteger(passing);
    }

    public void awaitReached() throws InterruptedException {
      assertThat(reached.await(3, TimeUnit.MINUTES)).as("a write reached " + key).isTrue();
    }

    /** Lets the waiting writes go on, or fails them as a dead client's would. */
    public void release(boolean succeed) {
      HOLDS.remove(key);
      goOn.complete(succeed);
    }
  }

  public static Hold hold(Shop shop, Point point, int passing) {
    return HOLDS.computeIfAbsent(shop.namespace() + point, key -> new Hold(key, passing));
  }

  @Override
  public Optional<RegionObserver> getRegionObserver() {
    return Optional.of(this);
  }

  @Override
  public void preBulkLoadHFile(
      ObserverContext<RegionCoprocessorEnvironment> context, List<Pair<byte[], String>> files)
      throws IOException {
    pass(context, TableKind.PROFILE, Point.BEFORE_PROFILE_LOAD);
  }

  @Override
  public void preBatchMutate(
      ObserverContext<RegionCoprocessorEnvironment> context,
      MiniBatchOperationInProgress<Mutation> batch)
      throws IOException {
    if (batch.getOperation(0) instanceof Put) {
      pass(context, TableKind.STATE, Point.BEFORE_EVENTS_ARE_STORED);
    }
  }

  @Override
  public void postBatchMutateIndispensably(
      ObserverContext<RegionCoprocessorEnvironment> context,
      MiniBatchOperationInProgress<Mutation> batch,
      boolean success)
      throws IOException {
    pass(context, TableKind.PROFILE, Point.AFTER_PROFILES_ARE_WRITTEN);
  }

  private static void pass(
      ObserverContext<RegionCoprocessorEnvironment> context, TableKind kind, Point point)
      throws IOException {
    TableName table = context.getEnvironment().getRegionInfo().getTable();
    Hold hold =
        table.getQualifierAsString().equals(kind.key())
            ? HOLDS.get(table.getNamespaceAsString() + point)
            : null;
    if (hold != null && hold.allowed.getAndDecrement() <= 0) {
      hold.reached.countDown();
      if (!Waiting.result(hold.goOn)) {
        throw new DoNotRetryIOException("held up by a test");
      }
    }
  }
}
