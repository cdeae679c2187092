package dev.portrait.hbase;

import java.io.IOException;
import java.util.List;

/** What users have said that they like: the list {@code interests:named} of the shop table. */
public final class Interests {
  private static final String NAMED = "named";

  private final ShopRows rows;

  public Interests(Schema schema) {
    rows = new ShopRows(schema, "interests");
  }

  public List<String> of(String user) throws IOException {
    return ListCell.split(rows.read(ShopRows.ofUser(user)).getOrDefault(NAMED, ""));
  }

  public void set(String user, List<String> interests) throws IOException {
    rows.write(ShopRows.ofUser(user), NAMED, ListCell.join(interests.stream()));
  }
}
