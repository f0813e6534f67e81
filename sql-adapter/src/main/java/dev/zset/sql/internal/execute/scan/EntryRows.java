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
  private final @Nullable KeySlot table;
  private @Nullable Double score;

  private EntryRows(
      SetReader reader,
      String key,
      ColumnRole[] roles,
      EntryCursor cursor,
      @Nullable Places places,
      @Nullable KeySlot table) {
    this.reader = reader;
    this.run = reader.run();
    this.key = key;
    this.roles = roles;
    this.cursor = cursor;
    this.places = places;
    this.table = table;
  }

  /** The run is told if the {@code table} proves to have rows. */
  static RowCursor of(
      SetReader reader,
      String key,
      ColumnRole[] roles,
      EntryCursor cursor,
      @Nullable KeySlot table) {
    for (ColumnRole role : roles) {
      if (Places.gives(role)) {
        return RowCursor.concat(
            () -> {
              Places places = new Places(cursor, Arrays.asList(roles), reader.set());
              List<Entry> entries = places.entries();
              return entries.isEmpty()
                  ? null
                  : new EntryRows(reader, key, roles, new ListCursor(entries), places, table);
            });
      }
    }
    return new EntryRows(reader, key, roles, cursor, null, table);
  }

  @Override
  public @Nullable Object @Nullable [] next() {
    if (!advance()) {
      return null;
    }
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
    return fill(new Object[roles.length]);
  }

  @Override
  public @Nullable Object @Nullable [] nextInto(@Nullable Object[] target) {
    return advance() ? fill(target) : null;
  }

  private boolean advance() {
    if (!cursor.next()) {
      return false;
    }
    run.tick();
    sawRows();
    return true;
  }

  private @Nullable Object[] fill(@Nullable Object[] row) {
    for (int i = 0; i < roles.length; i++) {
      row[i] = value(roles[i]);
    }
    return row;
  }

  @Override
  public BatchCursor batches() {
    if (places != null || Arrays.stream(roles).anyMatch(ColumnRole::isOfPartition)) {
      return RowCursor.super.batches();
    }
    return new EntryBatches(run, key, roles, cursor)
        .map(
            batch -> {
              sawRows();
              return batch;
            });
  }

  private void sawRows() {
    if (table != null) {
      run.sawTable(table.number());
    }
  }

  /** Tied entries share one box. */
  private Double score() {
    double current = cursor.score() + 0.0;
    if (score == null || current != score) {
      score = current;
    }
    return score;
  }

  private @Nullable Object value(ColumnRole role) {
    return switch (role) {
      case KEY -> key;
      case MEMBER -> cursor.memberText();
      case SCORE -> score();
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
