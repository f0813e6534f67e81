package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import org.jspecify.annotations.Nullable;

/** An expression whose value is known when it is compiled. */
public record Constant(@Nullable Object value) implements Expression {
  @Override
  public @Nullable Object evaluate(Run run, @Nullable Object[] row) {
    return value;
  }
}
