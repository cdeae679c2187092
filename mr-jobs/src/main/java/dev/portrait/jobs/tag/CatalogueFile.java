package dev.portrait.jobs.tag;

import static java.util.Objects.requireNonNull;

import dev.portrait.ingest.InputException;
import dev.portrait.jobs.engine.Folders;
import dev.portrait.settings.Settings;
import dev.portrait.settings.TagKeys;
import dev.portrait.tags.catalogue.Catalogue;
import dev.portrait.tags.catalogue.CatalogueException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** Finds the catalogue of tags. Only the driver reads it; tasks get its text. */
public final class CatalogueFile {
  private static final String NAME = "tags.yaml";

  private CatalogueFile() {}

  /**
   * The file that the setting names, else the one on the class path, else the built-in one.
   *
   * @throws InputException if it is missing or has a mistake
   */
  public static Catalogue load(Folders folders, Settings settings) throws IOException {
    try {
      Optional<String> named = settings.get(TagKeys.FILE);
      if (named.isPresent()) {
        Path file = folders.resolve(named.get());
        if (!folders.exists(file) || !folders.fs(file).getFileStatus(file).isFile()) {
          throw new InputException(
              Folders.display(file) + ": no such file; see " + TagKeys.FILE.key());
        }
        return Catalogue.read(Folders.display(file), folders.read(file));
      }
      java.net.URL edited = folders.conf().getResource(NAME);
      java.net.URL found =
          edited != null ? edited : requireNonNull(CatalogueFile.class.getResource(NAME));
      try (InputStream in = found.openStream()) {
        return Catalogue.read(found.getPath(), in.readAllBytes());
      }
    } catch (CatalogueException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }
}
