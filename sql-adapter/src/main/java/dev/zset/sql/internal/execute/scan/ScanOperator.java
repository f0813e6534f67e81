package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.StoreView;
import java.util.List;

/** Reads a table as a {@link ScanSpec} says. Each kind of table supplies one. */
public interface ScanOperator extends Operator {
  /** Returns the view with which a batch of runs should open this scan, to share round trips. */
  default StoreView prefetch(List<Run> runs) {
    return runs.get(0).view();
  }

  /** Sketches the commands for EXPLAIN, where the scan's bounds are not known before it runs. */
  String outline(String key);
}
