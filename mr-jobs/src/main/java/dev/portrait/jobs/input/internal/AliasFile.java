package dev.portrait.jobs.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.hash.HashingOutputStream;
import dev.portrait.hbase.internal.alias.Aliases;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.jobs.engine.SharedLoads;
import dev.portrait.jobs.ids.IdFiles;
import dev.portrait.jobs.ids.IdTable;
import dev.portrait.jobs.run.Home;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the shop's aliases in {@code HOME/aliases}, through which a command's jobs read a
 * guest's rows as the member's. It has a line for each alias, with a tab before the member, and is
 * named by its content.
 */
public final class AliasFile {
  /** The key of the copy's name in a stage's recipe. */
  public static final String RECIPE = "aliases";

  /** The same for the copy of a catalogue's other ids, each with the product that it stands for. */
  public static final String PRODUCTS_RECIPE = "product-aliases";

  private static final String PRODUCTS_PATH = "dev.portrait.product-aliases";
  private static final String PATH = "dev.portrait.aliases";
  public static final String COPIES = "copy-";

  /** No command reads an older one that has been replaced. */
  private static final Duration KEPT = Duration.ofDays(2);

  private final IdTable aliases = new IdTable();
  private final IdTable members = new IdTable();
  private int[] memberOf = new int[1 << 8];

  private final Field field;
  private @Nullable AliasFile next;

  private AliasFile(Field field) {
    this.field = field;
  }

  public static Path folder(Home home) {
    return new Path(home.path(), "aliases");
  }

  /** Passes on aliases in key order. */
  public interface Source {
    void forEach(Aliases.Sink sink) throws IOException;
  }

  /** Copies the aliases, and removes old copies. */
  public static Path copy(Source aliases, Home home) throws IOException {
    return copy(aliases, home, COPIES);
  }

  /** Copies a catalogue's other ids, and applies them to what is found and made from now on. */
  public static void useForProducts(Source aliases, Home home) throws IOException {
    home.folders()
        .conf()
        .set(PRODUCTS_PATH, copy(aliases, home, "products-").toUri().toASCIIString());
  }

  /** The copy of products' other ids, if the input names products that the catalogue may know. */
  public static Optional<Path> productsInUse(Configuration conf, InputKind kind) {
    return Optional.ofNullable(conf.get(PRODUCTS_PATH))
        .filter(
            path ->
                kind == InputKind.BEHAVIOR || kind == InputKind.ORDERS || kind == InputKind.RATINGS)
        .map(path -> new Path(URI.create(path)));
  }

  private static Path copy(Source aliases, Home home, String prefix) throws IOException {
    Folders folders = home.folders();
    Path draft = new Path(folder(home), "draft-" + UUID.randomUUID());
    HashingOutputStream out =
        new HashingOutputStream(
            Hashing.murmur3_128(), new BufferedOutputStream(folders.create(draft), 1 << 16));
    try (out) {
      aliases.forEach((alias, member) -> out.write((alias + "\t" + member + "\n").getBytes(UTF_8)));
    }
    Path copy = new Path(folder(home), prefix + out.hash());
    // Another command may have made the same one, and be reading it.
    if (folders.exists(copy) || !folders.fs(copy).rename(draft, copy)) {
      folders.delete(draft);
    }
    folders.fs(copy).setTimes(copy, System.currentTimeMillis(), -1);
    for (FileStatus other : folders.list(folder(home), "")) {
      // The newest copy of users' aliases serves while HBase is down.
      if (age(other).compareTo(KEPT) > 0
          && (prefix.equals(COPIES) || other.getPath().getName().startsWith(prefix))) {
        folders.delete(other.getPath());
      }
    }
    return copy;
  }

  public static Duration age(FileStatus file) {
    return Duration.ofMillis(System.currentTimeMillis() - file.getModificationTime());
  }

  /** Applies a copy to the inputs that are found, and the jobs that are made, from now on. */
  public static void use(Configuration conf, Path copy) {
    conf.set(PATH, copy.toUri().toASCIIString());
  }

  /** The copy that applies to a kind of input. A users file holds facts, and no actions. */
  public static Optional<Path> inUse(Configuration conf, InputKind kind) {
    return Optional.ofNullable(conf.get(PATH))
        .filter(path -> kind != InputKind.USERS && kind.fields().contains(Field.USER))
        .map(path -> new Path(URI.create(path)));
  }

  /** Loads the copies that apply to a kind of input, once for a JVM's tasks. */
  public static Optional<AliasFile> of(JobContext job, InputKind kind) throws IOException {
    Optional<Path> users = inUse(job.getConfiguration(), kind);
    Optional<Path> products = productsInUse(job.getConfiguration(), kind);
    if (users.isEmpty() && products.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        SharedLoads.get(
            job,
            AliasFile.class,
            () -> {
              Folders folders = new Folders(job.getConfiguration());
              AliasFile file = load(folders, users, Field.USER);
              file.next =
                  products.isEmpty()
                      ? null
                      : load(
                          folders,
                          products,
                          kind == InputKind.BEHAVIOR ? Field.ITEM : Field.PRODUCT);
              return file;
            }));
  }

  private static AliasFile load(Folders folders, Optional<Path> copy, Field field)
      throws IOException {
    AliasFile file = new AliasFile(field);
    if (copy.isPresent()) {
      IdFiles.forEach(folders, copy.get(), file::add);
    }
    return file;
  }

  private void add(byte[] line, int from, int length) {
    int tab = from;
    while (line[tab] != '\t') {
      tab++;
    }
    int alias = aliases.add(line, from, tab - from);
    if (alias == memberOf.length) {
      memberOf = Arrays.copyOf(memberOf, 2 * alias);
    }
    memberOf[alias] = members.add(line, tab + 1, from + length - tab - 1);
  }

  /** Makes a job read ids as they stand in its files. */
  public static void leaveOut(Configuration conf) {
    conf.unset(PATH);
    conf.unset(PRODUCTS_PATH);
  }

  public boolean isAlias(byte[] user, int from, int length) {
    return aliases.indexOf(user, from, length) >= 0;
  }

  /** Gives a row of an alias to its member, and a product its catalogue's id. */
  public void resolve(Row row) {
    int alias =
        row.has(field)
            ? aliases.indexOf(row.bytes(field), row.offset(field), row.length(field))
            : -1;
    if (alias >= 0) {
      int member = memberOf[alias];
      row.replaceId(field, members.bytes(), members.offset(member), members.length(member));
    }
    if (next != null) {
      next.resolve(row);
    }
  }
}
