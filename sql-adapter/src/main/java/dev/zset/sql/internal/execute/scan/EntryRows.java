package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the entries of one set into rows of the columns that were asked for. */
final class EntryRows implements RowCursor {

  private final Run run;
  private final String key;
  private final ColumnRole[] roles;
  private final EntryCursor cursor;
  private final Map<Double, Long> places;

  private EntryRows(
      Run run, String key, ColumnRole[] roles, EntryCursor cursor, Map<Double, Long> places) {
    this.run = run;
    this.key = key;
    this.roles = roles;
    this.cursor = cursor;
    this.places = places;
  }

  static RowCursor of(Run run, String key, ColumnRole[] roles, EntryCursor cursor, SetView set) {
    for (ColumnRole role : roles) {
      if (role == ColumnRole.PLACE) {
        return RowCursor.concat(
            () -> {
              List<Entry> entries = new ArrayList<>();
              Map<Double, Long> places = Places.take(cursor, set, entries);
              return entries.isEmpty()
                  ? null
                  : new EntryRows(run, key, roles, new ListCursor(entries), places);
            });
      }
    }
    return new EntryRows(run, key, roles, cursor, Map.of());
  }

  @Override
  public @Nullable Object @Nullable [] next() {
    if (!cursor.next()) {
      return null;
    }
    run.tick();
    // An array of a fixed length, made after its values, needs no clearing and no write barriers.
    if (roles.length == 1) {
      Object only = value(roles[0]);
      return new Object[] {only};
    }
    if (roles.length == 2) {
      Object first = value(roles[0]);
      Object second = value(roles[1]);
      return new Object[] {first, second};
    }
    @Nullable Object[] row = new Object[roles.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = value(roles[i]);
    }
    return row;
  }

  @Override
  public BatchCursor batches() {
    return places.isEmpty() ? new EntryBatches(run, key, roles, cursor) : RowCursor.super.batches();
  }

  private @Nullable Object value(ColumnRole role) {
    return switch (role) {
      case KEY -> key;
      case MEMBER -> cursor.memberText();
      case SCORE -> cursor.score() + 0.0;
      case RANK -> cursor.rank();
      case REV_RANK -> cursor.reverseRank();
      case PLACE -> places.get(cursor.score() + 0.0);
      case OTHER -> throw new IllegalArgumentException(role.name());
    };
  }
}
