package dev.portrait.jobs.score.internal;

import dev.portrait.hbase.Column;
import dev.portrait.hbase.ItemKeys;
import dev.portrait.hbase.items.internal.ItemColumns;
import dev.portrait.hbase.live.internal.EventCodec;
import java.util.Locale;

/** A kind of id that an input puts into categories or brands. */
public enum Membership {
  CATE_BRANDS(ItemColumns.CATE, ItemColumns.BRAND),
  CATE_ITEMS(ItemColumns.CATE, ItemColumns.ITEM),
  CATE_PURCHASES(ItemColumns.CATE, ItemKeys.PURCHASE),
  BRAND_ITEMS(ItemColumns.BRAND, ItemColumns.ITEM),
  BRAND_PURCHASES(ItemColumns.BRAND, ItemKeys.PURCHASE);

  final String facet;
  final String kind;

  Membership(String facet, String kind) {
    this.facet = facet;
    this.kind = kind;
  }

  public Column column() {
    return ItemColumns.members(facet, kind);
  }

  /** Its side outputs, in a score stage's folder. */
  public String folder() {
    return "members/" + name().toLowerCase(Locale.ROOT);
  }

  /** Where the facet stands among an event's ids. */
  int facetPlace() {
    return EventCodec.IDS.indexOf(facet);
  }

  /** The same for the member. A product that was ordered stands in the item's place. */
  int memberPlace() {
    return EventCodec.IDS.indexOf(kind.equals(ItemKeys.PURCHASE) ? ItemColumns.ITEM : kind);
  }
}
