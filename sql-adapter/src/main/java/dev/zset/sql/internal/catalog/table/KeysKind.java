package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.KeyFinder;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code sys.keys}. */
final class KeysKind implements ScannableKind {
  private static final TableColumn MEMBERS =
      TableColumn.computed("members", ColumnType.BIGINT, ColumnRole.OTHER, "The number of members");
  private static final TableColumn MIN_SCORE =
      TableColumn.computed("min_score", ColumnType.DOUBLE, ColumnRole.OTHER, "The lowest score");
  private static final TableColumn MAX_SCORE =
      TableColumn.computed("max_score", ColumnType.DOUBLE, ColumnRole.OTHER, "The highest score");
  private static final TableColumn TTL_MS =
      TableColumn.computed(
              "ttl_ms",
              ColumnType.BIGINT,
              ColumnRole.OTHER,
              "Milliseconds until the key expires; NULL if it never does")
          .orNull();

  private static final List<TableColumn> COLUMNS =
      List.of(TableColumn.KEY, MEMBERS, MIN_SCORE, MAX_SCORE, TTL_MS);

  @Override
  public Schema schema() {
    return Schema.SYS;
  }

  @Override
  public String fixedName() {
    return "keys";
  }

  @Override
  public String remarks() {
    return "One row for each sorted set";
  }

  @Override
  public List<TableColumn> columns() {
    return COLUMNS;
  }

  @Override
  public double guessedRows() {
    return 10_000;
  }

  @Override
  public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
    return new ScanOperator() {
      @Override
      public RowCursor open(Run run) {
        KeyFinder finder =
            new KeyFinder(run, spec.keys(), index -> operands.get(index).evaluate(run));
        boolean namesSuffice =
            finder.isListing() && spec.columns().stream().allMatch(TableColumn.KEY::equals);
        return RowCursor.concat(
            finder.batches(),
            keys -> rows(spec.columns(), keys, namesSuffice ? null : run.view().summarize(keys)));
      }

      @Override
      public String outline(String key) {
        return "ZCARD <key>, and its extremes and PTTL, as far as they are selected";
      }
    };
  }

  /** {@code summaries} are null if only the keys are selected. */
  private static RowCursor rows(
      List<TableColumn> columns,
      List<byte[]> keys,
      @Nullable List<@Nullable SetSummary> summaries) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      SetSummary set = summaries == null ? null : summaries.get(i);
      String key = Text.decode(keys.get(i));
      if (summaries == null || set != null) {
        rows.add(
            columns.stream()
                .map(column -> set == null ? key : valueOf(column, key, set))
                .toArray());
      }
    }
    return RowCursor.of(rows);
  }

  private static @Nullable Object valueOf(TableColumn column, String key, SetSummary set) {
    if (column.equals(MEMBERS)) {
      return set.members();
    } else if (column.equals(MIN_SCORE)) {
      return set.minScore() + 0.0;
    } else if (column.equals(MAX_SCORE)) {
      return set.maxScore() + 0.0;
    } else if (column.equals(TTL_MS)) {
      return set.ttlMillis() < 0 ? null : set.ttlMillis();
    }
    return key;
  }
}
