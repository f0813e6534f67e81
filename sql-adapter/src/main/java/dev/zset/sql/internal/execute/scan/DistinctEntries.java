package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.DistinctRows;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.KeyFormat;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryCursor;
import org.jspecify.annotations.Nullable;

/** The first entry of each member within some ranges, from a cursor that may repeat members. */
final class DistinctEntries extends RecordEntries {
  private final Run run;
  private final EntryCursor source;
  private final Intervals<Cut> within;
  private final DistinctRows firsts;
  private final KeyBatch key = new KeyBatch();
  private @Nullable RecordCursor putAside;

  DistinctEntries(Run run, EntryCursor source, Intervals<Cut> within) {
    this.run = run;
    this.source = source;
    this.within = within;
    firsts = new DistinctRows(run.memory(), run.execution().cancellation());
  }

  @Override
  public boolean next() {
    while (putAside == null) {
      if (!source.next()) {
        putAside = firsts.rest();
      } else if (isFirst()) {
        return true;
      }
    }
    if (load(putAside.next())) {
      return true;
    }
    putAside = () -> null;
    firsts.close();
    return false;
  }

  private boolean isFirst() {
    run.tick();
    moveTo(source.member(), source.score());
    if (!within.contains(Cut.below(score(), member()))) {
      return false;
    }
    key.clear();
    KeyFormat.writeText(member(), 0, member().length, key.writer());
    key.endKey();
    firsts.load(key);
    return firsts.offer(0, (unused, out) -> writeTo(out));
  }
}
