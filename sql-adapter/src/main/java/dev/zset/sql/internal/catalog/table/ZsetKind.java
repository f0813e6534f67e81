package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.execute.scan.SortedSetScan;
import java.util.List;

/** {@code zsets."KEY"}. */
final class ZsetKind implements ScannableKind {

  private static final List<TableColumn> COLUMNS =
      List.of(TableColumn.MEMBER, TableColumn.SCORE, TableColumn.RANK);

  @Override
  public Schema schema() {
    return Schema.ZSETS;
  }

  @Override
  public String remarks() {
    return "Sorted set, lowest score first";
  }

  @Override
  public List<TableColumn> columns() {
    return COLUMNS;
  }

  @Override
  public boolean isWritable() {
    return true;
  }

  @Override
  public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
    return new SortedSetScan(spec, operands);
  }
}
