package dev.zset.sql.internal;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.run.Operator;
import dev.zset.sql.internal.run.RowCursor;
import dev.zset.sql.internal.run.Run;
import dev.zset.sql.internal.scan.ScanSpec;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says what is wrong with a table's key. A table that gave rows needs no check, so the usual query
 * pays nothing for this.
 */
public final class KeyChecks {
  private KeyChecks() {}

  /** Runs a query as far as its first row, and then checks its tables. */
  public static RowCursor openChecked(Operator query, List<ScanSpec.NamedSet> tables, Run run) {
    RowCursor rows = query.open(run);
    @Nullable Object[] first = rows.next();
    checkUnseen(tables, run, null);
    return first == null ? RowCursor.EMPTY : RowCursor.startingWith(first, rows);
  }

  /** Checks each table that has given no entry in this run, but for {@code exempt}. */
  static void checkUnseen(List<ScanSpec.NamedSet> tables, Run run, @Nullable String exempt) {
    for (ScanSpec.NamedSet table : tables) {
      if (!run.hasSeenTable(table.number()) && !table.key().equals(exempt)) {
        checkExists(table.key(), run);
      }
    }
  }

  static void checkExists(String key, Run run) {
    if (isSortedSet(key, run.view())) {
      return;
    }
    String lower = key.toLowerCase(Locale.ROOT);
    if (!lower.equals(key) && isVisibleSortedSet(lower, run.view())) {
      throw new SqlFailure(
          SqlState.NO_SUCH_TABLE,
          "Table \""
              + key
              + "\" not found. Letter case counts in keys: did you mean \""
              + lower
              + "\"?");
    }
    if (run.options().missingKeysAreErrors()) {
      throw new SqlFailure(
          SqlState.NO_SUCH_TABLE, "Table \"" + key + "\" not found: there is no such key");
    }
    run.execution()
        .warnings()
        .accept("There is no key \"" + key + "\", so it reads as an empty table");
  }

  static void checkAbsent(String key, Run run) {
    if (isSortedSet(key, run.view())) {
      throw new SqlFailure(SqlState.TABLE_EXISTS, "Table \"" + key + "\" already exists");
    }
  }

  /** Improves on Redis's WRONGTYPE, which names neither the key nor its type. */
  static RuntimeException explain(RuntimeException failure, Plan plan, Supplier<StoreView> view) {
    if (failure instanceof StoreException e && e.kind() == StoreException.Kind.WRONG_TYPE) {
      try {
        if (plan.write() != null) {
          isSortedSet(plan.write().key(), view.get());
        }
        plan.tables().forEach(table -> isSortedSet(table.key(), view.get()));
      } catch (SqlFailure named) {
        return named;
      }
    }
    return failure;
  }

  /** The user did not name this key, so it is no error that they may not see it. */
  private static boolean isVisibleSortedSet(String key, StoreView view) {
    try {
      return view.typeOf(Text.encode(key)).equals("zset");
    } catch (StoreException e) {
      if (e.kind() == StoreException.Kind.PERMISSION) {
        return false;
      }
      throw e;
    }
  }

  /** Returns false for a missing key, and throws for one of another type. */
  private static boolean isSortedSet(String key, StoreView view) {
    String type = view.typeOf(Text.encode(key));
    if (!type.equals("zset") && !type.equals("none")) {
      throw new SqlFailure(
          SqlState.WRONG_TYPE, "The key \"" + key + "\" holds a " + type + ", not a sorted set");
    }
    return type.equals("zset");
  }
}
