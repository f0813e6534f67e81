package dev.zset.sql.internal.catalog.table;

import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.schema.lookup.Lookup;
import org.apache.calcite.schema.lookup.Named;
import org.jspecify.annotations.Nullable;

/** The schema {@code views}, for planning one statement. Its names ignore letter case. */
final class ViewSchema extends AbstractSchema implements Lookup<Table> {
  private final Function<String, @Nullable Named<Table>> views;

  ViewSchema(Function<String, @Nullable Named<Table>> views) {
    this.views = views;
  }

  @Override
  public Lookup<Table> tables() {
    return this;
  }

  @Override
  public @Nullable Table get(String name) {
    return Named.entityOrNull(views.apply(name));
  }

  @Override
  public @Nullable Named<Table> getIgnoreCase(String name) {
    return views.apply(name);
  }

  @Override
  public Set<String> getNames(LikePattern pattern) {
    return Set.of();
  }
}
