package dev.zset.sql.internal.schema;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableKind;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.apache.calcite.schema.lookup.Named;
import org.jspecify.annotations.Nullable;

/**
 * One of the three schemas. Every name is a table in the two that hold sorted sets, so finding one
 * asks the store nothing, and a plan stays right however keys come and go.
 */
public final class ZsetSchema extends AbstractSchema {
  private final Schema schema;
  private final BiFunction<TableKind, String, Table> tables;
  private final Supplier<Set<String>> keys;

  /** {@code keys} lists the sorted sets. Only Calcite's own JDBC metadata asks for that. */
  public ZsetSchema(
      Schema schema, BiFunction<TableKind, String, Table> tables, Supplier<Set<String>> keys) {
    this.schema = schema;
    this.tables = tables;
    this.keys = keys;
  }

  @Override
  public Lookup<Table> tables() {
    List<TableKind> kinds =
        Arrays.stream(TableKind.values()).filter(kind -> kind.schema() == schema).toList();
    return new Lookup<>() {
      @Override
      public @Nullable Table get(String name) {
        return Named.entityOrNull(getIgnoreCase(name));
      }

      /** A key's letter case counts even here, where Calcite ignores that of other names. */
      @Override
      public @Nullable Named<Table> getIgnoreCase(String name) {
        for (TableKind kind : kinds) {
          String fixed = kind.fixedName();
          if (fixed == null || fixed.equalsIgnoreCase(name)) {
            return new Named<>(fixed == null ? name : fixed, tables.apply(kind, name));
          }
        }
        return null;
      }

      @Override
      public Set<String> getNames(LikePattern pattern) {
        Stream<String> names =
            schema == Schema.SYS ? kinds.stream().map(TableKind::fixedName) : keys.get().stream();
        return names.filter(pattern.matcher()::apply).collect(Collectors.toSet());
      }
    };
  }
}
