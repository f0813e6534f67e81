package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.Schema;
import java.util.Objects;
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
 * A schema. Where keys are its tables, every name is one, so finding one asks the store nothing,
 * and a plan stays right however keys come and go.
 */
public final class ZsetSchema extends AbstractSchema {
  private final TableKinds kinds;
  private final Schema schema;
  private final BiFunction<ScannableKind, String, Table> tables;
  private final Supplier<Set<String>> keys;

  /** {@code keys} lists the sorted sets. Only Calcite's own JDBC metadata asks for that. */
  public ZsetSchema(
      TableKinds kinds,
      Schema schema,
      BiFunction<ScannableKind, String, Table> tables,
      Supplier<Set<String>> keys) {
    this.kinds = kinds;
    this.schema = schema;
    this.tables = tables;
    this.keys = keys;
  }

  @Override
  public Lookup<Table> tables() {

    return new Lookup<>() {
      @Override
      public @Nullable Table get(String name) {
        return Named.entityOrNull(getIgnoreCase(name));
      }

      /** A key's letter case counts even here, where Calcite ignores that of other names. */
      @Override
      public @Nullable Named<Table> getIgnoreCase(String name) {
        ScannableKind kind = kinds.find(schema, name);
        return kind == null
            ? null
            : new Named<>(
                Objects.requireNonNullElse(kind.fixedName(), name), tables.apply(kind, name));
      }

      @Override
      public Set<String> getNames(LikePattern pattern) {
        Stream<String> names =
            kinds.in(schema).stream()
                .flatMap(
                    kind ->
                        kind.fixedName() == null
                            ? keys.get().stream()
                            : Stream.of(kind.fixedName()));
        return names.filter(pattern.matcher()::apply).collect(Collectors.toSet());
      }
    };
  }
}
