package dev.portrait.jobs.warehouse.internal;

import dev.portrait.ingest.document.internal.Document;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/**
 * A node of a Parquet schema.
 *
 * @param path as documents have it: without the wrappers of lists, and ending at a map
 * @param stored the names from the root, by which its column chunks are found
 * @param definitions how many of those may be absent
 * @param flat whether it has at most one value a row
 */
record ParquetField(
    SchemaElement element,
    Role role,
    String path,
    List<String> stored,
    int definitions,
    boolean flat,
    List<ParquetField> children) {
  private static final int MAX_DEPTH = 100;

  enum Role {
    VALUE,
    STRUCT,
    LIST,
    /** The repeated group between a list and its element. */
    WRAPPER,
    MAP
  }

  /** The tree of a footer's schema, which lists its nodes depth first. */
  static ParquetField root(List<SchemaElement> schema) throws IOException {
    ParquetField bare = bare(schema, new int[1], 0);
    return bare.placed(Role.STRUCT, "", List.of(), 0, true, false);
  }

  private static ParquetField bare(List<SchemaElement> schema, int[] next, int depth)
      throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IOException("the schema is nested too deeply");
    }
    SchemaElement element = schema.get(next[0]++);
    List<ParquetField> children = new ArrayList<>();
    for (int i = 0; i < element.getNum_children(); i++) {
      children.add(bare(schema, next, depth + 1));
    }
    return new ParquetField(element, Role.VALUE, "", List.of(), 0, true, children);
  }

  private ParquetField placed(
      Role own, String at, List<String> names, int optional, boolean single, boolean inMap) {
    List<String> childNames = children.stream().map(child -> child.element.getName()).toList();
    boolean frozen = inMap || own == Role.MAP || (!single && Document.arePairs(childNames));
    boolean named = own == Role.STRUCT && !frozen;
    List<ParquetField> placed = new ArrayList<>();
    for (ParquetField child : children) {
      String name = child.element.getName();
      placed.add(
          child.placed(
              child.roleIn(own),
              !named ? at : at.isEmpty() ? name : at + "." + name,
              Stream.concat(names.stream(), Stream.of(name)).toList(),
              optional
                  + (child.element.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1),
              single && !child.isRepeated(),
              frozen));
    }
    return new ParquetField(element, own, at, names, optional, single, placed);
  }

  // The format's rules for lists and maps, with those for the files of earlier writers.
  private Role roleIn(Role parent) {
    if (element.isSetType()) {
      return Role.VALUE;
    }
    ConvertedType converted = element.getConverted_type();
    boolean logical = element.isSetLogicalType();
    if (parent != Role.MAP && children.size() == 1 && children.get(0).isRepeated()) {
      if (converted == ConvertedType.LIST || (logical && element.getLogicalType().isSetLIST())) {
        return Role.LIST;
      }
      if (converted == ConvertedType.MAP
          || converted == ConvertedType.MAP_KEY_VALUE
          || (logical && element.getLogicalType().isSetMAP())) {
        return Role.MAP;
      }
    }
    boolean isElement = element.getName().matches("array|.*_tuple");
    return parent == Role.LIST && children.size() == 1 && !isElement ? Role.WRAPPER : Role.STRUCT;
  }

  boolean isRepeated() {
    return element.getRepetition_type() == FieldRepetitionType.REPEATED;
  }

  Stream<ParquetField> leaves() {
    return role == Role.VALUE ? Stream.of(this) : children.stream().flatMap(ParquetField::leaves);
  }

  /** This group with only the values whose paths are wanted. */
  ParquetField pruned(Predicate<String> wanted) {
    List<ParquetField> kept =
        children.stream()
            .map(child -> child.pruned(wanted))
            .filter(
                child ->
                    child.role == Role.VALUE ? wanted.test(child.path) : !child.children.isEmpty())
            .toList();
    return new ParquetField(element, role, path, stored, definitions, flat, kept);
  }

  /** The library's form of it, without logical types, which {@link ParquetValues} applies. */
  Type type() {
    Type.Repetition repetition = Type.Repetition.valueOf(element.getRepetition_type().name());
    if (role != Role.VALUE) {
      return new GroupType(repetition, element.getName(), childTypes());
    }
    String physical = element.getType().name();
    return new PrimitiveType(
        repetition,
        physical.equals("BYTE_ARRAY")
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(physical),
        element.getType_length(),
        element.getName());
  }

  /** The library's form of a flat value. */
  ColumnDescriptor column() {
    return new ColumnDescriptor(
        stored.toArray(String[]::new), type().asPrimitiveType(), 0, definitions);
  }

  List<Type> childTypes() {
    return children.stream().map(ParquetField::type).toList();
  }
}
