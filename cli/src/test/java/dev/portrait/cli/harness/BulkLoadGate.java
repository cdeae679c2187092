package dev.portrait.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.apache.hadoop.hbase.coprocessor.ObserverContext;
import org.apache.hadoop.hbase.coprocessor.RegionCoprocessor;
import org.apache.hadoop.hbase.coprocessor.RegionCoprocessorEnvironment;
import org.apache.hadoop.hbase.coprocessor.RegionObserver;
import org.apache.hadoop.hbase.util.Pair;

/** Holds up a namespace's bulk load in the region server, so that a test can act in its middle. */
public final class BulkLoadGate implements RegionCoprocessor, RegionObserver {
  private static final Map<String, Hold> HOLDS = new ConcurrentHashMap<>();

  /** Lets some regions load, and makes the others wait. */
  public static final class Hold {
    private final String namespace;
    private final AtomicInteger allowed;
    private final CountDownLatch reached = new CountDownLatch(1);
    private final CompletableFuture<Boolean> goOn = new CompletableFuture<>();

    private Hold(String namespace, int regions) {
      this.namespace = namespace;
      this.allowed = new AtomicInteger(regions);
    }

    public void awaitReached() throws InterruptedException {
      assertThat(reached.await(3, TimeUnit.MINUTES)).as("the bulk load reached the gate").isTrue();
    }

    /** Lets the waiting loads go on, or fails them as a dead client's would. */
    public void release(boolean succeed) {
      HOLDS.remove(namespace);
      goOn.complete(succeed);
    }
  }

  public static Hold holdAfter(String namespace, int regions) {
    return HOLDS.computeIfAbsent(namespace, name -> new Hold(name, regions));
  }

  @Override
  public Optional<RegionObserver> getRegionObserver() {
    return Optional.of(this);
  }

  @Override
  public void preBulkLoadHFile(
      ObserverContext<RegionCoprocessorEnvironment> context, List<Pair<byte[], String>> files)
      throws IOException {
    Hold hold =
        HOLDS.get(context.getEnvironment().getRegionInfo().getTable().getNamespaceAsString());
    if (hold != null && hold.allowed.getAndDecrement() <= 0) {
      hold.reached.countDown();
      if (!Waiting.result(hold.goOn)) {
        throw new DoNotRetryIOException("held up by a test");
      }
    }
  }
}
