package dev.portrait.ingest.records.internal;

import dev.portrait.ingest.document.internal.AccessLog;
import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.document.internal.JsonDocuments;
import dev.portrait.ingest.format.internal.Container;
import dev.portrait.ingest.format.internal.Format;
import dev.portrait.ingest.format.internal.StoredFile;
import dev.portrait.ingest.text.Cells;
import dev.portrait.ingest.value.Texts;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lines that name their own values: JSON objects, or a web server's requests. */
final class DocumentLines extends LineRecords {
  private final DocumentRows rows;
  private final @Nullable AccessLog log;
  private @Nullable String flaw;
  private boolean ignored;

  DocumentLines(StoredFile file, Format format, long start, long end) throws IOException {
    super(file, format, start, end);
    Container container = format.container();
    this.rows = new DocumentRows(format.options(), format.layout(), container);
    this.log =
        container.kind() == Container.Kind.ACCESS_LOG ? new AccessLog(container.detail()) : null;
  }

  @Override
  public boolean next() throws IOException {
    while (!rows.next()) {
      if (!nextLine()) {
        return false;
      }
      ignored = false;
      flaw = super.flaw();
      flaw = flaw == null ? load() : flaw;
      if (flaw != null || ignored) {
        return true;
      }
    }
    return true;
  }

  private @Nullable String load() {
    String line = Texts.tidy(scanner.text());
    if (log != null) {
      if (log.isDirective(line)) {
        return null;
      }
      Optional<Document> request = log.parse(line);
      if (request.isEmpty()) {
        return "not a line of an access log";
      }
      ignored = !AccessLog.isVisit(request.get());
      return ignored ? null : rows.load(request.get());
    }
    // Rewritten lines are always UTF-8, and show what could not be decoded as U+FFFD.
    if (line.indexOf(0xfffd) >= 0
        && (format.container().kind().isRewritten() || !scanner.decodable())) {
      return format.undecodable();
    }
    Optional<Document> object = JsonDocuments.parse(line);
    return object.isEmpty()
        ? "not one whole JSON object with distinct keys"
        : rows.load(object.get());
  }

  @Override
  public Cells cells() {
    return rows.cells();
  }

  @Override
  public @Nullable String flaw() {
    return flaw;
  }

  @Override
  public boolean ignored() {
    return ignored;
  }

  @Override
  public Map<String, String> unlisted() {
    return rows.unlisted();
  }

  @Override
  public String text() {
    return rows.isWholeRecord() ? scanner.text() : JsonDocuments.flat(rows.current());
  }
}
