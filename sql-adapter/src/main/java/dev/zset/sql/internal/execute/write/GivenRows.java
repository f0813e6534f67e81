package dev.zset.sql.internal.execute.write;

import dev.zset.sql.internal.execute.Run;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that a write hands to a query of its own, which reads them as a table. */
public final class GivenRows {
  private static final class Holder {
    List<@Nullable Object[]> rows = List.of();
  }

  /** Sets the rows for the rest of a run. */
  public void give(Run run, List<@Nullable Object[]> rows) {
    run.memo(this, Holder.class, Holder::new).rows = rows;
  }

  public List<@Nullable Object[]> in(Run run) {
    return run.memo(this, Holder.class, Holder::new).rows;
  }
}
