package dev.portrait.ingest.mapping.internal;

import dev.portrait.ingest.document.internal.Document;
import dev.portrait.ingest.value.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A source's names, among which a mapping's columns are looked up: as they are written, and then in
 * any case and style.
 *
 * @param within the path, with its last dot, of what holds the records; empty for nothing
 * @param unread columns that mean something else than their names suggest
 */
public record Header(List<String> names, String within, List<String> unread) {
  /** Ends a name that stands for any value inside it. */
  static final String ANY = ".*";

  /** The column from 0, which a number gives from 1; -1 if there is none. */
  public int indexOf(String column) {
    for (String name : List.of(within + column, column)) {
      int found = names.indexOf(name);
      String folded = Texts.fold(name);
      for (int i = 0; found < 0 && !folded.isEmpty() && i < names.size(); i++) {
        found = Texts.fold(names.get(i)).equals(folded) && !isUnread(names.get(i)) ? i : -1;
      }
      if (found >= 0) {
        return found;
      }
    }
    return column.matches("\\d{1,6}") ? Integer.parseInt(column) - 1 : -1;
  }

  /** The column itself, or else the one whose cells hold it as JSON; -1 if there is neither. */
  public int holderOf(String column) {
    int found = indexOf(column);
    for (int dot = column.lastIndexOf('.');
        found < 0 && dot > 0;
        dot = column.lastIndexOf('.', dot - 1)) {
      found = indexOf(column.substring(0, dot));
    }
    return found;
  }

  boolean has(String column) {
    if (column.endsWith(ANY)) {
      return spellings(names, within).contains(spelling(column));
    }
    int holder = holderOf(column);
    // Where the sample shows what a list or an object holds, that is all there is to go by.
    return indexOf(column) >= 0
        || (holder >= 0
            && holder < names.size()
            && names.stream().noneMatch(name -> Document.inside(name, names.get(holder))));
  }

  /** The path under which a document has the column, or would have it. */
  public String pathOf(String column) {
    int found = indexOf(column);
    return found >= 0 && found < names.size() ? names.get(found) : within + column;
  }

  /** A name without the wrapper around it. */
  public String bare(String name) {
    return name.startsWith(within) ? name.substring(within.length()) : name;
  }

  public boolean isUnread(String name) {
    for (String column : unread) {
      if (name.equals(column)
          || name.equals(within + column)
          || Document.inside(name, column)
          || Document.inside(name, within + column)) {
        return true;
      }
    }
    return false;
  }

  static String spelling(String column) {
    return Texts.fold(column) + (column.endsWith(ANY) ? ANY : "");
  }

  /** The {@link #spelling} of each name inside the wrapper, and of each object around one. */
  static Set<String> spellings(List<String> names, String wrapper) {
    Set<String> spellings = new HashSet<>();
    for (String name : names) {
      if (name.startsWith(wrapper)) {
        String inner = name.substring(wrapper.length());
        spellings.add(Texts.fold(inner));
        for (int dot = inner.indexOf('.'); dot > 0; dot = inner.indexOf('.', dot + 1)) {
          String outer = Texts.fold(inner.substring(0, dot));
          spellings.addAll(List.of(outer, outer + ANY));
        }
      }
    }
    return spellings;
  }
}
