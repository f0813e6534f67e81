package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableKind;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of table that SQL knows. Schemas, metadata and planning all follow from this list. */
public final class TableKinds {
  public static final TableKinds STANDARD =
      new TableKinds(
          List.of(
              new ZsetKind(),
              new LeaderboardKind(),
              new KeysKind(),
              new EntriesKind(),
              new HashKind(),
              new SetKind(),
              new FieldsKind(),
              InformationKind.TABLES,
              InformationKind.COLUMNS));

  /** The same kinds, with their stored text read through the connection's codec. */
  public static final TableKinds DECODED = new TableKinds(STANDARD.kinds, true);

  private final List<ScannableKind> kinds;
  private final boolean decoded;

  public TableKinds(List<ScannableKind> kinds) {
    this(kinds, false);
  }

  private TableKinds(List<ScannableKind> kinds, boolean decoded) {
    this.kinds = List.copyOf(kinds);
    this.decoded = decoded;
  }

  boolean isDecoded() {
    return decoded;
  }

  public List<ScannableKind> all() {
    return kinds;
  }

  /** Returns the schemas in the order of their names. */
  public List<Schema> schemas() {
    return kinds.stream()
        .map(TableKind::schema)
        .distinct()
        .sorted(Comparator.comparing(Schema::sqlName))
        .toList();
  }

  /** Finds a schema by its name in any letter case. */
  public @Nullable Schema schemaNamed(String name) {
    for (TableKind kind : kinds) {
      if (kind.schema().sqlName().equalsIgnoreCase(name)) {
        return kind.schema();
      }
    }
    return null;
  }

  /** Tells whether every name in a schema is a key. */
  public boolean holdsKeys(Schema schema) {
    for (TableKind kind : kinds) {
      if (kind.schema().equals(schema)) {
        return kind.fixedName() == null;
      }
    }
    return false;
  }

  public List<ScannableKind> in(Schema schema) {
    return kinds.stream().filter(kind -> kind.schema().equals(schema)).toList();
  }

  /** Returns the kind that a table's name stands for in a schema. */
  public @Nullable ScannableKind find(Schema schema, String table) {
    for (ScannableKind kind : in(schema)) {
      String fixed = kind.fixedName();
      if (fixed == null || fixed.equalsIgnoreCase(table)) {
        return kind;
      }
    }
    return null;
  }
}
