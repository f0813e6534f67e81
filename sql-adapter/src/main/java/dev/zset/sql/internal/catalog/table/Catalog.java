package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.scan.KeySlot;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.ToLongBiFunction;
import java.util.stream.Stream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.Named;
import org.jspecify.annotations.Nullable;

/** The schemas for planning one statement. It notes which sizes the plan came to depend on. */
public final class Catalog {

  private TableKinds kinds;
  private final Schema defaultSchema;
  private final ToLongBiFunction<TableKind, String> sizes;
  private final Map<KeySlot, Long> sizesAsked;
  private final Map<String, Integer> keys;
  private final Function<String, @Nullable Named<Table>> views;

  /** {@code statementKeys} get the first numbers. Any key that planning adds comes after them. */
  public Catalog(
      TableKinds kinds,
      Schema defaultSchema,
      List<String> statementKeys,
      ToLongBiFunction<TableKind, String> sizes) {
    this.kinds = kinds;
    this.defaultSchema = defaultSchema;
    this.sizes = sizes;
    this.sizesAsked = new HashMap<>();
    this.keys = new LinkedHashMap<>();
    this.views = name -> null;
    statementKeys.forEach(this::keySlot);
  }

  private Catalog(
      Catalog shared, Schema defaultSchema, Function<String, @Nullable Named<Table>> views) {
    this.kinds = shared.kinds;
    this.defaultSchema = defaultSchema;
    this.sizes = shared.sizes;
    this.sizesAsked = shared.sizesAsked;
    this.keys = shared.keys;
    this.views = views;
  }

  /** Returns a catalog that finds some views, and numbers its keys together with this one. */
  public Catalog withViews(Schema defaultSchema, Function<String, @Nullable Named<Table>> views) {
    return new Catalog(this, defaultSchema, views);
  }

  /** Returns the schemas in which a name is tried: a view comes before a key. */
  public List<List<String>> searchPath() {
    return List.of(List.of(Schema.VIEWS.sqlName()), List.of(defaultSchema.sqlName()), List.of());
  }

  public TableKinds kinds() {
    return kinds;
  }

  /** Adds a table for the rest of this statement. */
  public void add(ScannableKind kind) {
    kinds = new TableKinds(Stream.concat(kinds.all().stream(), Stream.of(kind)).toList());
  }

  public List<TableKey> keys() {
    return keys.keySet().stream().map(TableKey::of).toList();
  }

  public Schema defaultSchema() {
    return defaultSchema;
  }

  public CalciteSchema root() {
    // A caching schema would list every table, which on Redis is a scan of the keyspace.
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    for (Schema schema : kinds.schemas()) {
      root.add(schema.sqlName(), new ZsetSchema(kinds, schema, this::table, Set::of));
    }
    root.add(Schema.VIEWS.sqlName(), new ViewSchema(views));
    return root;
  }

  /** Returns the sizes that planning asked for. */
  public Map<KeySlot, Long> sizesAsked() {
    return Map.copyOf(sizesAsked);
  }

  private ZsetTable table(ScannableKind kind, String name) {
    IntSupplier slot = () -> keySlot(name);
    LongSupplier size =
        () ->
            sizesAsked.computeIfAbsent(
                new KeySlot(kind, keySlot(name)), unused -> sizes.applyAsLong(kind, name));
    return kinds.isDecoded()
        ? new DecodedTable(kind, name, slot, size)
        : new ZsetTable(kind, name, slot, size);
  }

  public int keySlot(String key) {
    return keys.computeIfAbsent(key, unused -> keys.size());
  }
}
