package dev.portrait.console.store;

import dev.portrait.console.http.Refusal;
import dev.portrait.console.internal.filter.PublishedModels;
import dev.portrait.hbase.ForgottenUsers;
import dev.portrait.hbase.ItemLists;
import dev.portrait.hbase.Product;
import dev.portrait.hbase.PublishLog;
import dev.portrait.hbase.Schema;
import dev.portrait.hbase.StoreException;
import dev.portrait.hbase.TableKind;
import dev.portrait.hbase.UserTags;
import dev.portrait.hbase.Waiting;
import dev.portrait.hbase.catalogue.internal.PublishedProducts;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.hbase.steering.internal.Steering;
import dev.portrait.hbase.steering.internal.SteeringCache;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hbase.client.Connection;
import org.apache.hadoop.hbase.client.ConnectionFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A health-checked connection to HBase, which follows its publishes. One thread asks HBase twice a
 * second and reconnects after a failure; until that works, {@link #store} fails fast. Another
 * thread loads the products, so that requests go on with the old ones meanwhile.
 */
public final class StoreWatch implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(StoreWatch.class);
  private static final String DOWN = "HBase is not available";
  private static final Duration TIMEOUT = Duration.ofSeconds(3);
  private static final long PERIOD_MILLIS = 500;

  /** Users' tags are loaded again no sooner than so many times the last load's duration. */
  private static final int TAG_LOAD_PAUSES = 10;

  private record Link(
      Schema schema,
      ForgottenUsers forgotten,
      Aliases aliases,
      ItemLists lists,
      long publish,
      long answeredNanos) {}

  private record Loaded(
      long publish,
      ProductIndex products,
      List<String> months,
      PublishedModels models,
      SteeringCache steering,
      Optional<String> tags,
      long tagsDueNanos) {}

  private final Configuration conf;
  private final String namespace;
  private final Consumer<String> notes;
  private final ScheduledExecutorService threads = Waiting.scheduler("hbase-watch", 3);
  private final CallsUnderWay calls = new CallsUnderWay();
  private volatile @Nullable Connection connection;
  private volatile @Nullable Link link;
  private volatile @Nullable Loaded loaded;
  private volatile String refusal = DOWN;
  private boolean failing;

  /**
   * Takes the configuration of an HBase client. Returns after a first try, whether or not it works.
   */
  public StoreWatch(Configuration client, String namespace, Consumer<String> notes) {
    this.conf = Schema.impatient(client, TIMEOUT);
    this.namespace = namespace;
    this.notes = notes;
    for (Runnable task : List.<Runnable>of(this::ask, this::load, this::dropIfSilent)) {
      task.run();
      var unused =
          threads.scheduleWithFixedDelay(task, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** Empty while HBase does not answer, and until the products have been loaded once. */
  public Optional<Store> find() {
    Link now = link;
    Loaded known = loaded;
    return now == null || known == null
        ? Optional.empty()
        : Optional.of(
            new Store(now.schema, now.forgotten, now.lists, known.products, known.months));
  }

  /**
   * The store, for one request.
   *
   * @throws Refusal if there is none
   */
  public Store store() {
    return find().orElseThrow(() -> Refusal.unavailable(refusal));
  }

  /** What ranks on request. It refuses as {@link #store} does. */
  public PublishedModels models() {
    return available(loaded).models;
  }

  /** The shop's rules, stock and withdrawals, with every change so far. It costs one small read. */
  public Steering steering(Clock clock) throws IOException {
    return available(loaded).steering.current(available(link).schema, clock);
  }

  /** Whether the shop has any is known without a read, as of the last half second. */
  public Aliases aliases() {
    return available(link).aliases;
  }

  private <T> T available(@Nullable T part) {
    if (part == null) {
      throw Refusal.unavailable(refusal);
    }
    return part;
  }

  public CallsUnderWay calls() {
    return calls;
  }

  private void drop() {
    link = null;
    calls.abandon();
  }

  /** A question may hang for much longer than its time limit; closing the connection ends it. */
  private void dropIfSilent() {
    Link now = link;
    if (now != null
        && System.nanoTime() - now.answeredNanos > TIMEOUT.plusMillis(PERIOD_MILLIS).toNanos()) {
      drop();
      try {
        now.schema.connection().close();
      } catch (IOException e) {
        LOG.warn("the connection was not closed: {}", firstLine(e));
      }
    }
  }

  private void ask() {
    try {
      Link last = link;
      Schema schema = last == null ? connect() : last.schema;
      long publish = new PublishLog(schema).finishedTimestamp();
      Aliases aliases = last == null ? new Aliases(schema) : last.aliases;
      var unused = aliases.anyExist();
      link =
          new Link(
              schema,
              last == null ? new ForgottenUsers(schema) : last.forgotten,
              aliases,
              last == null || last.publish != publish ? new ItemLists(schema) : last.lists,
              publish,
              System.nanoTime());
      if (failing) {
        notes.accept("HBase answers again");
      }
      failing = false;
    } catch (IOException | RuntimeException e) {
      refusal = e instanceof StoreException ? firstLine(e) : DOWN;
      drop();
      if (!failing && !threads.isShutdown()) {
        notes.accept("HBase does not answer, so the API says 503 until it does: " + firstLine(e));
      }
      failing = true;
    }
  }

  /** A connection does not recover from a ZooKeeper that has lost its data. */
  private Schema connect() throws IOException {
    disconnect();
    Connection fresh = ConnectionFactory.createConnection(conf);
    connection = fresh;
    Schema schema = new Schema(fresh, namespace);
    schema.create(TableKind.META, List.of());
    schema.create(TableKind.SHOP, List.of());
    return schema;
  }

  private void load() {
    Link now = link;
    Loaded last = loaded;
    if (now == null) {
      return;
    }
    try {
      UserTags tags = new UserTags(now.schema);
      Optional<String> version = tags.version();
      if (last == null || last.publish != now.publish) {
        Set<String> catalogue = new HashSet<>();
        ProductIndex products =
            new ProductIndex(Product.readAll(now.schema, catalogue::add), catalogue);
        PublishedModels models = new PublishedModels(now.schema, byCategory(products));
        if (last != null) {
          models.loadAs(last.models, now.schema);
        }
        SteeringCache steering =
            new SteeringCache(now.schema, PublishedProducts.all(() -> available(link).schema));
        last =
            new Loaded(
                now.publish,
                products,
                now.lists.months(),
                models,
                steering,
                Optional.empty(),
                System.nanoTime());
      }
      long started = System.nanoTime();
      if (!version.equals(last.tags) && started - last.tagsDueNanos >= 0) {
        ProductIndex tagged = last.products.with(tags);
        last =
            new Loaded(
                last.publish,
                tagged,
                last.months,
                last.models,
                last.steering,
                version,
                started + TAG_LOAD_PAUSES * (System.nanoTime() - started));
      }
      loaded = last;
    } catch (IOException | RuntimeException e) {
      LOG.warn("the products were not loaded; trying again: {}", firstLine(e));
    }
  }

  private static Optional<Function<String, List<String>>> byCategory(ProductIndex products) {
    return products.categories().isEmpty()
        ? Optional.empty()
        : Optional.of(
            category -> products.search("", category, "").stream().map(Product::id).toList());
  }

  private static String firstLine(Exception e) {
    return (e instanceof StoreException ? String.valueOf(e.getMessage()) : e.toString())
        .lines()
        .findFirst()
        .orElse("");
  }

  private void disconnect() throws IOException {
    try (Connection old = connection) {
      connection = null;
    }
  }

  @Override
  public void close() throws IOException {
    Waiting.stop(threads);
    Waiting.closeCalmly(this::disconnect);
  }
}
