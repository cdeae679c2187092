package dev.portrait.tags.catalogue;

import java.util.List;

/** The checked tags of a file, and its text, from which a task reads them again. */
public record Catalogue(String text, List<Tag> tags) {
  /**
   * Reads UTF-8, or UTF-16 with a byte-order mark.
   *
   * @throws CatalogueException for the first mistake
   */
  public static Catalogue read(String file, byte[] content) {
    return CatalogueReader.read(file, content);
  }

  public List<Tag> of(Source source) {
    return tags.stream().filter(tag -> tag.source() == source).toList();
  }
}
