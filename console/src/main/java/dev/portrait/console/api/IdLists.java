package dev.portrait.console.api;

import dev.portrait.console.http.Call;
import dev.portrait.console.http.Refusal;
import dev.portrait.hbase.ListCell;
import dev.portrait.ingest.value.Ids;
import java.util.List;

/** Ids in a query, joined by commas. One with a comma or a quote is quoted as in CSV. */
final class IdLists {
  private IdLists() {}

  /** Each id once, in the given order. */
  static List<String> inQuery(Call call, String name, int most) {
    String text = call.text(name);
    if (text.chars().filter(c -> c == '"').count() % 2 != 0) {
      throw Refusal.badRequest(name + " has a quote that is not closed; quote an id as in CSV");
    }
    List<String> ids =
        ListCell.split(text).stream()
            .map(Ids::ofText)
            .filter(id -> !id.isEmpty())
            .distinct()
            .toList();
    if (ids.size() > most) {
      throw Refusal.badRequest(name + " has " + ids.size() + " ids, and may have " + most);
    }
    return ids;
  }
}
