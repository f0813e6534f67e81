package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the entries of one set into rows of the columns that were asked for. */
final class EntryRows implements RowCursor {

  private final SetReader reader;
  private final Run run;
  private final String key;
  private final ColumnRole[] roles;
  private final EntryCursor cursor;
  private final @Nullable Places places;

  private EntryRows(
      SetReader reader,
      String key,
      ColumnRole[] roles,
      EntryCursor cursor,
      @Nullable Places places) {
    this.reader = reader;
    this.run = reader.run();
    this.key = key;
    this.roles = roles;
    this.cursor = cursor;
    this.places = places;
  }

  static RowCursor of(SetReader reader, String key, ColumnRole[] roles, EntryCursor cursor) {
    for (ColumnRole role : roles) {
      if (Places.gives(role)) {
        return RowCursor.concat(
            () -> {
              Places places = new Places(cursor, Arrays.asList(roles), reader.set());
              List<Entry> entries = places.entries();
              return entries.isEmpty()
                  ? null
                  : new EntryRows(reader, key, roles, new ListCursor(entries), places);
            });
      }
    }
    return new EntryRows(reader, key, roles, cursor, null);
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
    return places == null && Arrays.stream(roles).noneMatch(ColumnRole::isOfPartition)
        ? new EntryBatches(run, key, roles, cursor)
        : RowCursor.super.batches();
  }

  private @Nullable Object value(ColumnRole role) {
    return switch (role) {
      case KEY -> key;
      case MEMBER -> cursor.memberText();
      case SCORE -> cursor.score() + 0.0;
      case RANK -> cursor.rank();
      case REV_RANK -> cursor.reverseRank();
      case PLACE, LOW_PLACE, RANK_TIES_REVERSED, REV_RANK_TIES_REVERSED ->
          requireNonNull(places).of(role, cursor);
      case PARTITION_SIZE, PARTITION_STEPS, PARTITION_BELOW, PARTITION_ABOVE ->
          reader.ofPartition(role);
      case OTHER -> throw new IllegalArgumentException(role.name());
    };
  }
}
