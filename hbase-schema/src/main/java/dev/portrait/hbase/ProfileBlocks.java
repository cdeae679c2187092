package dev.portrait.hbase;

import dev.portrait.tags.audience.Attribute;
import dev.portrait.tags.audience.Block;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.hbase.Cell;
import org.apache.hadoop.hbase.CellUtil;
import org.apache.hadoop.hbase.client.Result;
import org.apache.hadoop.hbase.client.ResultScanner;
import org.apache.hadoop.hbase.client.Scan;
import org.apache.hadoop.hbase.client.Table;
import org.apache.hadoop.hbase.util.Bytes;

/** Gathers profile rows, which come in key order, into blocks. */
public final class ProfileBlocks {
  static final byte[] TAGS = Column.tag("").familyBytes();

  /** Receives blocks in key order. */
  public interface Sink {
    /** Returns whether it wants more. */
    boolean accept(Block block, List<String> users) throws IOException;
  }

  private final Map<String, Boolean> isListByColumn;
  private Block.Builder builder = new Block.Builder();
  private List<String> users = new ArrayList<>();

  /** Takes these columns of the tag family. */
  public ProfileBlocks(Map<String, Boolean> isListByColumn) {
    this.isListByColumn = isListByColumn;
  }

  /** For the constructor. */
  public static Map<String, Boolean> columns(Collection<Attribute> attributes) {
    return attributes.stream()
        .collect(
            Collectors.toMap(Attribute::id, attribute -> attribute.type() == Attribute.Type.LIST));
  }

  /** Finds every user who has any tag. */
  public static Scan scanOfAll() {
    return new Scan().addFamily(TAGS).setCacheBlocks(false);
  }

  /** Returns whether the block is now full. */
  public boolean add(Result row) {
    for (Cell cell : row.rawCells()) {
      String column =
          Bytes.toString(
              cell.getQualifierArray(), cell.getQualifierOffset(), cell.getQualifierLength());
      Boolean isList = isListByColumn.get(column);
      if (isList != null) {
        String value = Bytes.toString(CellUtil.cloneValue(cell));
        for (String entry : isList ? ListCell.split(value) : List.of(value)) {
          builder.add(column, entry);
        }
      }
    }
    String user = Bytes.toString(row.getRow());
    users.add(user);
    builder.endUser(user);
    return builder.isFull();
  }

  /** Passes on the block, unless it is empty, and starts the next. Returns what the sink does. */
  public boolean flush(Sink sink) throws IOException {
    boolean more = users.isEmpty() || sink.accept(builder.build(), users);
    builder = new Block.Builder();
    users = new ArrayList<>();
    return more;
  }

  /** Passes on all that a scan of the profiles finds. */
  void scan(Schema schema, Scan scan, Sink sink) throws IOException {
    if (!schema.exists(TableKind.PROFILE)) {
      return;
    }
    try (Table table = schema.open(TableKind.PROFILE);
        ResultScanner scanner = table.getScanner(scan)) {
      for (Result row = scanner.next(); row != null; row = scanner.next()) {
        if (add(row) && !flush(sink)) {
          return;
        }
      }
      flush(sink);
    }
  }
}
