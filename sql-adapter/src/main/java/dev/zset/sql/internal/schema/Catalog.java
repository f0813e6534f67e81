package dev.zset.sql.internal.schema;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.scan.ScanSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.rel.type.RelProtoDataType;
import org.apache.calcite.sql.type.SqlTypeName;

/** The schemas for planning one statement. It notes which sizes the plan came to depend on. */
public final class Catalog {
  private static final Map<String, SqlTypeName> TYPE_ALIASES =
      Map.of(
          "TEXT",
          SqlTypeName.VARCHAR,
          "STRING",
          SqlTypeName.VARCHAR,
          "CLOB",
          SqlTypeName.VARCHAR,
          "INT4",
          SqlTypeName.INTEGER,
          "INT8",
          SqlTypeName.BIGINT,
          "SIGNED",
          SqlTypeName.BIGINT,
          "FLOAT8",
          SqlTypeName.DOUBLE,
          "BOOL",
          SqlTypeName.BOOLEAN,
          "DATETIME",
          SqlTypeName.TIMESTAMP);

  private final Schema defaultSchema;
  private final ToLongFunction<String> sizes;
  private final Map<String, Long> sizesAsked = new HashMap<>();
  private final List<String> keys = new ArrayList<>();

  public Catalog(Schema defaultSchema, ToLongFunction<String> sizes) {
    this.defaultSchema = defaultSchema;
    this.sizes = sizes;
  }

  public Schema defaultSchema() {
    return defaultSchema;
  }

  public CalciteSchema root() {
    // A caching schema would list every table, which on Redis is a scan of the keyspace.
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    for (Schema schema : Schema.values()) {
      root.add(schema.sqlName(), new ZsetSchema(schema, this::table, Set::of));
    }
    TYPE_ALIASES.forEach(
        (name, type) -> root.add(name, (RelProtoDataType) types -> types.createSqlType(type)));
    return root;
  }

  /** Returns the sizes that planning asked for, by key. */
  public Map<String, Long> sizesAsked() {
    return Map.copyOf(sizesAsked);
  }

  private ZsetTable table(TableKind kind, String name) {
    ScanSpec.NamedSet named = kind.fixedName() == null ? namedSet(name) : null;
    return new ZsetTable(
        ScanSpec.of(kind, named), key -> sizesAsked.computeIfAbsent(key, sizes::applyAsLong));
  }

  private ScanSpec.NamedSet namedSet(String key) {
    if (!keys.contains(key)) {
      keys.add(key);
    }
    return new ScanSpec.NamedSet(key, keys.indexOf(key));
  }
}
