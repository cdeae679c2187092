package dev.portrait.jobs.score;

import dev.portrait.hbase.live.internal.EventCodec;
import dev.portrait.ingest.Btag;
import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.jobs.score.internal.Members;
import java.io.IOException;

/**
 * Turns the order lines that name a product into purchase events, with the order in the place of
 * the cate and the line's {@link Line kind} in that of the brand. Each guest's order is a user of
 * its own.
 */
final class PurchaseMapper extends EventMapper {

  /** What a line means for its order. */
  enum Line {
    BOUGHT,
    /** Bought, unless another line of the order says that it is void. */
    CONTINUED,
    VOID
  }

  private final byte[] kind = new byte[1];
  private final byte[] ids = new byte[Events.MAX_BYTES];
  private ProductNames names;
  private Members members;

  @Override
  protected void setup(Context context) throws IOException {
    super.setup(context);
    names = new ProductNames(context);
    members = Members.ofOrders(context);
  }

  @Override
  void add(Row row, long millis, Context context) throws IOException, InterruptedException {
    if (row.isVoid() ? !row.has(Field.ORDER) : !row.isPurchase() || !row.has(Field.PRODUCT)) {
      return;
    }
    if (!row.isVoid() && row.has(Field.NAME)) {
      names.add(row.text(Field.PRODUCT), row.text(Field.NAME));
    }
    if (!row.isVoid() && (row.has(Field.CATE) || row.has(Field.BRAND))) {
      int end = Events.writeId(row, Field.BRAND, ids, Events.writeId(row, Field.CATE, ids, 0));
      members.add(ids, 0, Events.writeId(row, Field.PRODUCT, ids, end));
    }
    kind[0] =
        (byte)
            (row.isVoid() ? Line.VOID : row.continuesOrder() ? Line.CONTINUED : Line.BOUGHT)
                .ordinal();
    int end = EventCodec.writeHead(Events.code(Btag.BUY), millis, chunk, used);
    end = EventCodec.writeId(kind, 0, 1, chunk, Events.writeId(row, Field.ORDER, chunk, end));
    end = Events.writeId(row, Field.PRODUCT, chunk, end);
    keep(end, row, context);
  }

  /** Without an order's id nothing says what was bought together, so the line stands alone. */
  @Override
  String basket(Row row) {
    return row.has(Field.ORDER)
        ? row.text(Field.ORDER)
        : row.text(Field.TIME) + " " + row.text(Field.PRODUCT);
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    super.cleanup(context);
    names.close();
    members.close();
  }
}
