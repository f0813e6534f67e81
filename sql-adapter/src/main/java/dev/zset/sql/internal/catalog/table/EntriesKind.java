package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.execute.scan.SortedSetScan;
import java.util.List;

/** {@code sys.entries}. */
final class EntriesKind implements ScannableKind {

  private static final List<TableColumn> COLUMNS =
      List.of(TableColumn.KEY, TableColumn.MEMBER, TableColumn.SCORE, TableColumn.RANK);

  @Override
  public Schema schema() {
    return Schema.SYS;
  }

  @Override
  public String fixedName() {
    return "entries";
  }

  @Override
  public String remarks() {
    return "The members of all sorted sets";
  }

  @Override
  public List<TableColumn> columns() {
    return COLUMNS;
  }

  @Override
  public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
    return new SortedSetScan(spec, operands);
  }
}
