package dev.portrait.jobs.input.internal;

import dev.portrait.ingest.ByteSource;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.InputException;
import dev.portrait.ingest.SmallFile;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.settings.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;

/** A model's ids, or pairs of a user and such an id, from a file on any file system. */
public final class IdLists {
  private IdLists() {}

  public static Set<String> ids(Folders folders, Path file, Model model, Consumer<String> notes)
      throws IOException {
    return SmallFile.ids(source(folders, file), field(model), notes);
  }

  public static Set<String> users(Folders folders, Path file, Consumer<String> notes)
      throws IOException {
    return SmallFile.ids(source(folders, file), Field.USER, notes);
  }

  /** Passes on each user of a file, with their arm in an experiment. */
  public static void arms(
      Folders folders, Path file, Consumer<String> notes, BiConsumer<String, String> sink)
      throws IOException {
    SmallFile.arms(source(folders, file), notes, sink);
  }

  /** A file that the user named, which must exist. */
  public static Path file(Folders folders, String typed) throws IOException {
    Path file = folders.resolve(typed);
    if (!folders.exists(file) || folders.fs(file).getFileStatus(file).isDirectory()) {
      throw new InputException(Folders.display(file) + ": no such file");
    }
    return file;
  }

  /** Writes each pair on a line, with a tab between, which no id can hold. */
  public static void writePairs(
      Folders folders, Path file, Model model, Consumer<String> notes, Writer out)
      throws IOException {
    try {
      SmallFile.pairs(
          source(folders, file),
          field(model),
          notes,
          (user, id) -> {
            try {
              out.write(user + "\t" + id + "\n");
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static ByteSource source(Folders folders, Path file) throws IOException {
    // A pipe has no length, and can be read only once.
    long length = folders.fs(file).getFileStatus(file).getLen();
    return length > 0
        ? new HadoopSource(folders, file, length)
        : ByteSource.of(Folders.display(file), folders.read(file));
  }

  private static Field field(Model model) {
    return switch (model.key()) {
      case "cate" -> Field.CATE;
      case "brand" -> Field.BRAND;
      default -> Field.ITEM;
    };
  }
}
