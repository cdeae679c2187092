package dev.portrait.ingest.archive.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.source.internal.Source;
import dev.portrait.ingest.source.internal.SourceChannel;
import dev.portrait.ingest.source.internal.UnreadableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The directory of a zip archive: its files, by name. */
public record ZipArchive(Source source, List<ZipMember> members) {
  private static final int END_RECORD_BYTES = 22;

  /** The longest comment; as a count of entries, the sign that Zip64 has the real one. */
  private static final int MAX_SHORT = 0xffff;

  /** Whether a file that starts so is one; the second form has no files. */
  public static boolean startsLike(byte[] head) {
    return head.length >= 4
        && head[0] == 'P'
        && head[1] == 'K'
        && ((head[2] == 3 && head[3] == 4) || (head[2] == 5 && head[3] == 6));
  }

  /** Reads the directory alone, and refuses an archive that would unpack past the limit. */
  public static ZipArchive open(Source source, UnpackLimit limit) throws IOException {
    List<ZipMember> members = new ArrayList<>();
    try (SourceChannel channel = new SourceChannel(source);
        ZipFile zip = new ZipFile(channel, "zip", UTF_8.name(), true)) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      checkCount(source, entries.size());
      long total = 0;
      for (ZipArchiveEntry entry : entries) {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
          throw new UnreadableException("the zip archive has a password; unpack it first");
        }
        limit.check(entry.getSize());
        total += entry.getSize();
        limit.check(total);
        if (!entry.isDirectory()) {
          String name = entry.getName().replace('\\', '/');
          members.add(
              new ZipMember(
                  name, entry.getDataOffset(), entry.getMethod(), entry.getSize(), entry.getCrc()));
        }
      }
    } catch (IOException | RuntimeException e) {
      throw UnreadableException.explain("zip archive", e);
    }
    members.sort(Comparator.comparing(ZipMember::name));
    return new ZipArchive(source, members);
  }

  // The library takes a damaged entry for the end of the directory.
  private static void checkCount(Source source, int found) throws IOException {
    int most = END_RECORD_BYTES + MAX_SHORT;
    String tail = new String(source.read(Math.max(0, source.length() - most), most), ISO_8859_1);
    int end = tail.lastIndexOf("PK\005\006", tail.length() - END_RECORD_BYTES);
    int stated = tail.charAt(end + 10) | tail.charAt(end + 11) << 8;
    if (found < stated && stated != MAX_SHORT) {
      throw new IOException("the directory has " + found + " of its " + stated + " entries");
    }
  }

  /** The content of the file with this name, in any case. */
  public Optional<Source> find(String name) {
    return members.stream()
        .filter(member -> member.name().equalsIgnoreCase(name))
        .findFirst()
        .map(member -> member.in(source));
  }
}
