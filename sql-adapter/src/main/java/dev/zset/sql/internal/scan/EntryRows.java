package dev.zset.sql.internal.scan;

import dev.zset.sql.internal.api.Field;
import dev.zset.sql.internal.run.RowCursor;
import dev.zset.sql.internal.run.Run;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the entries of one set into rows of the columns that were asked for. */
final class EntryRows implements RowCursor {
  /** How many entries share the counting of their places. */
  private static final int PLACED_TOGETHER = 256;

  private final Run run;
  private final String key;
  private final Field[] fields;
  private final EntryCursor cursor;
  private final Map<Double, Long> places;

  private EntryRows(
      Run run, String key, Field[] fields, EntryCursor cursor, Map<Double, Long> places) {
    this.run = run;
    this.key = key;
    this.fields = fields;
    this.cursor = cursor;
    this.places = places;
  }

  static RowCursor of(Run run, String key, Field[] fields, EntryCursor cursor, SetView set) {
    for (Field field : fields) {
      if (field == Field.PLACE) {
        return RowCursor.concat(
            () -> {
              List<Entry> entries = set.take(cursor, PLACED_TOGETHER);
              return entries.isEmpty()
                  ? null
                  : new EntryRows(
                      run, key, fields, new ListCursor(entries), Places.of(entries, set));
            });
      }
    }
    return new EntryRows(run, key, fields, cursor, Map.of());
  }

  @Override
  public @Nullable Object @Nullable [] next() {
    if (!cursor.next()) {
      return null;
    }
    run.tick();
    // An array of a fixed length, made after its values, needs no clearing and no write barriers.
    if (fields.length == 1) {
      Object only = value(fields[0]);
      return new Object[] {only};
    }
    if (fields.length == 2) {
      Object first = value(fields[0]);
      Object second = value(fields[1]);
      return new Object[] {first, second};
    }
    @Nullable Object[] row = new Object[fields.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = value(fields[i]);
    }
    return row;
  }

  private @Nullable Object value(Field field) {
    return switch (field) {
      case KEY -> key;
      case MEMBER -> cursor.memberText();
      case SCORE -> cursor.score() + 0.0;
      case RANK -> cursor.rank();
      case REV_RANK -> cursor.reverseRank();
      case PLACE -> places.get(cursor.score() + 0.0);
      case MEMBERS, MIN_SCORE, MAX_SCORE, TTL_MS ->
          throw new IllegalArgumentException(field.name());
    };
  }
}
