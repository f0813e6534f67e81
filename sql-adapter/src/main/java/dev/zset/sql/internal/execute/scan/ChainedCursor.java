package dev.zset.sql.internal.execute.scan;

import dev.zset.store.internal.EntryBatch;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one cursor after another, up to a limit, opening each only when it is needed. */
abstract class ChainedCursor implements EntryCursor {
  private EntryCursor part = new ListCursor(List.of());
  private long remaining;

  ChainedCursor(long limit) {
    remaining = limit;
  }

  /** Opens the next cursor, or returns null at the end. At most {@code wanted} entries are read. */
  abstract @Nullable EntryCursor nextPart(long wanted);

  @Override
  public final boolean next() {
    while (remaining > 0) {
      if (part.next()) {
        remaining -= remaining == Scan.NO_LIMIT ? 0 : 1;
        return true;
      }
      EntryCursor next = nextPart(remaining);
      if (next == null) {
        remaining = 0;
      } else {
        part = next;
      }
    }
    return false;
  }

  @Override
  public final boolean nextBatch(EntryBatch batch) {
    // Near a limit, a whole batch from the part could be too many.
    while (remaining >= batch.scores().length) {
      if (part.nextBatch(batch)) {
        remaining -= remaining == Scan.NO_LIMIT ? 0 : batch.size();
        return true;
      }
      EntryCursor next = nextPart(remaining);
      if (next == null) {
        remaining = 0;
      } else {
        part = next;
      }
    }
    return EntryCursor.super.nextBatch(batch);
  }

  @Override
  public final byte[] member() {
    return part.member();
  }

  @Override
  public final String memberText() {
    return part.memberText();
  }

  @Override
  public final double score() {
    return part.score();
  }

  @Override
  public final long rank() {
    return part.rank();
  }

  @Override
  public final long reverseRank() {
    return part.reverseRank();
  }
}
