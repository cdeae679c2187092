package dev.portrait.hbase.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.tags.live.Rating;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32C;

/** Something that a user did. Equal events are one event, and are stored under one column. */
public sealed interface Event {
  /** In the order of their codes in counts and fingerprints. */
  List<String> BTAGS = List.of("pv", "fav", "cart", "buy");

  String user();

  long timeMillis();

  /** A behaviour event; an id that it lacks is empty. */
  record Behavior(String user, long timeMillis, String btag, String cate, String brand, String item)
      implements Event {
    /** The id for the model {@code cate}, {@code brand} or {@code item}. */
    public String id(String model) {
      return model.equals("cate") ? cate : model.equals("brand") ? brand : item;
    }

    /**
     * The CRC-32C of: the btag's code, the time as 8 bytes with the lowest first, and cate, brand
     * and item, each after its length in 1 byte, or from 128 in 2 with the top bit set.
     *
     * @param columns the ids that the batch's log had; the others are taken as empty
     */
    public int fingerprint(Collection<String> columns) {
      CRC32C crc = new CRC32C();
      crc.update(BTAGS.indexOf(btag));
      crc.update(
          ByteBuffer.allocate(Long.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putLong(timeMillis)
              .array());
      for (String column : List.of("cate", "brand", "item")) {
        byte[] id = (columns.contains(column) ? id(column) : "").getBytes(UTF_8);
        if (id.length >= 0x80) {
          crc.update(0x80 | id.length >> 8);
        }
        crc.update(id.length);
        crc.update(id);
      }
      return (int) crc.getValue();
    }
  }

  /** A rating event. */
  record Rated(String user, Rating rating) implements Event {
    @Override
    public long timeMillis() {
      return rating.timeMillis();
    }
  }
}
