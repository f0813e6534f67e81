package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.ColumnVector;
import dev.zset.store.internal.EntryBatch;
import dev.zset.store.internal.EntryCursor;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the entries of one set into batches of columns, with no object for each entry. */
final class EntryBatches implements BatchCursor {
  /** Most sets are small, and should not pay for large arrays. */
  private static final int FIRST_ROWS = 32;

  private final Run run;
  private final String key;
  private final ColumnRole[] roles;
  private final EntryCursor cursor;
  private EntryBatch entries;

  EntryBatches(Run run, String key, ColumnRole[] roles, EntryCursor cursor) {
    List<ColumnRole> wanted = Arrays.asList(roles);
    this.run = run;
    this.key = key;
    this.roles = roles;
    this.cursor = cursor;
    this.entries =
        new EntryBatch(
            FIRST_ROWS,
            wanted.contains(ColumnRole.MEMBER),
            wanted.contains(ColumnRole.RANK) || wanted.contains(ColumnRole.REV_RANK));
  }

  @Override
  public @Nullable Batch next() {
    if (entries.size() == entries.scores().length && entries.size() < Batch.MAX_ROWS) {
      int capacity = Math.min(8 * entries.size(), Batch.MAX_ROWS);
      entries = new EntryBatch(capacity, entries.hasMembers(), entries.hasRanks());
    }
    if (!cursor.nextBatch(entries)) {
      return null;
    }
    run.tick(entries.size());
    ColumnVector[] columns = new ColumnVector[roles.length];
    Arrays.setAll(columns, i -> column(roles[i]));
    return new Batch(entries.size(), columns);
  }

  private ColumnVector column(ColumnRole role) {
    return switch (role) {
      case KEY -> new ColumnVector.Constant(key);
      case MEMBER -> new ColumnVector.Texts(entries.memberBytes(), entries.memberOffsets());
      case SCORE -> new ColumnVector.Doubles(withoutNegativeZero(entries.scores()));
      case RANK -> new ColumnVector.Longs(entries.ranks());
      case REV_RANK -> new ColumnVector.Longs(entries.reverseRanks());
      default -> throw new IllegalArgumentException(role.name());
    };
  }

  private static double[] withoutNegativeZero(double[] scores) {
    for (int i = 0; i < scores.length; i++) {
      scores[i] += 0.0;
    }
    return scores;
  }
}
