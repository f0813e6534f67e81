package dev.zset.sql.internal;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.TableKind;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.TableKey;
import dev.zset.sql.internal.execute.lookup.WrongType;
import dev.zset.sql.internal.execute.scan.KeySlot;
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

  /** Reads a query's first row, if it has one, and then checks its tables. */
  public static @Nullable Object @Nullable [] firstRow(
      RowCursor rows, List<KeySlot> tables, Run run) {
    @Nullable Object[] first = rows.next();
    checkUnseen(tables, run, null);
    return first;
  }

  /** Checks each table that has given no entry in this run, but for {@code exempt}. */
  static void checkUnseen(List<KeySlot> tables, Run run, @Nullable KeySlot exempt) {
    for (KeySlot table : tables) {
      if (!run.hasSeenTable(table.number())
          && (exempt == null || table.number() != exempt.number())) {
        checkExists(table, run);
      }
    }
  }

  static void checkExists(KeySlot table, Run run) {
    if (exists(table, run)) {
      return;
    }
    String key = run.key(table.number()).name();
    String lower = key.toLowerCase(Locale.ROOT);
    if (!lower.equals(key) && isVisible(table.kind(), lower, run.view())) {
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

  static void checkAbsent(KeySlot table, Run run) {
    if (exists(table, run)) {
      throw run.key(table.number()).alreadyExists();
    }
  }

  /** Improves on Redis's WRONGTYPE, which names neither the key nor its type. */
  static RuntimeException explain(RuntimeException failure, Plan plan, Supplier<Run> run) {
    if (failure instanceof StoreException e && e.kind() == StoreException.Kind.WRONG_TYPE) {
      try {
        if (plan.write() != null) {
          exists(plan.write().key(), run.get());
        }
        plan.tables().forEach(table -> exists(table, run.get()));
      } catch (SqlFailure named) {
        return named;
      }
    }
    return failure;
  }

  /** The user did not name this key, so it is no error that they may not see it. */
  private static boolean isVisible(TableKind kind, String key, StoreView view) {
    try {
      return view.typeOf(Text.encode(key)).equals(kind.keyType());
    } catch (StoreException e) {
      if (e.kind() == StoreException.Kind.PERMISSION) {
        return false;
      }
      throw e;
    }
  }

  /** Returns false for a missing key, and throws for one of another type. */
  static boolean exists(KeySlot table, Run run) {
    TableKey key = run.key(table.number());
    String wanted = table.kind().keyType();
    String type = run.view().typeOf(key.bytes());
    if (!type.equals(wanted) && !type.equals("none")) {
      throw WrongType.ofTable(key.name(), type, wanted);
    }
    return type.equals(wanted);
  }
}
