package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.execute.scan.SortedSetScan;
import java.util.List;

/** {@code leaderboards."KEY"}. */
final class LeaderboardKind implements ScannableKind {
  private static final Schema SCHEMA = new Schema("leaderboards");
  private static final List<TableColumn> COLUMNS =
      List.of(
          TableColumn.MEMBER,
          TableColumn.SCORE,
          TableColumn.computed(
              "place",
              ColumnType.BIGINT,
              ColumnRole.PLACE,
              "From 1, highest score first; ties share a place"),
          TableColumn.computed(
              "rev_rank",
              ColumnType.BIGINT,
              ColumnRole.REV_RANK,
              "ZREVRANK: from 0, highest score first"));

  @Override
  public Schema schema() {
    return SCHEMA;
  }

  @Override
  public String remarks() {
    return "Sorted set, highest score first";
  }

  @Override
  public List<TableColumn> columns() {
    return COLUMNS;
  }

  @Override
  public boolean isHighestFirst() {
    return true;
  }

  @Override
  public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
    return new SortedSetScan(spec, operands);
  }
}
