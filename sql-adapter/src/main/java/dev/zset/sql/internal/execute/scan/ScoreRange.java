package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.Span;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The scores that a scan's condition admits, whatever it says of members. */
public record ScoreRange(ScanOperator scan) {
  /** Returns them, or null if they are not one range that is known without reading the store. */
  public @Nullable Span of(Run run) {
    if (!(scan instanceof SortedSetScan sorted) || sorted.spec().entries().searches()) {
      return null;
    }
    SetReader reader = sorted.reader(run, new byte[0]);
    Selection scores = Selection.ALL;
    for (Condition part : sorted.spec().entries().conjuncts()) {
      if (part.roles().equals(Set.of(ColumnRole.SCORE))) {
        scores = reader.selectAmong(scores, part);
      } else if (part.roles().contains(ColumnRole.SCORE)) {
        return null;
      }
    }
    return scores instanceof Selection.Spans spans && spans.cuts().size() == 1
        ? spans.list().get(0)
        : null;
  }
}
