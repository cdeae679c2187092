package dev.portrait.tags.catalogue;

/** A mistake in the catalogue. The message is one line that starts with the file and the line. */
public final class CatalogueException extends RuntimeException {
  CatalogueException(String file, int line, String problem) {
    super(file + ":" + line + ": " + problem.replaceAll("\\s+", " "));
  }
}
