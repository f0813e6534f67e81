package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.TableKind;
import org.jspecify.annotations.Nullable;

/** A table whose key a plan knows only by its number, so that the plan serves any key. */
public record KeySlot(TableKind kind, int number) {
  // Written out, as linking a record's own would delay the first statement.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KeySlot slot && kind.equals(slot.kind) && number == slot.number;
  }

  @Override
  public int hashCode() {
    return 31 * kind.hashCode() + number;
  }
}
