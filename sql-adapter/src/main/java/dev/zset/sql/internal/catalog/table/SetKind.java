package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.lookup.ElementsScan;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.command.Command;
import java.util.List;

/** {@code sets."KEY"}. */
final class SetKind implements ScannableKind {

  @Override
  public Schema schema() {
    return new Schema("sets");
  }

  @Override
  public String keyType() {
    return "set";
  }

  @Override
  public String remarks() {
    return "Plain set";
  }

  @Override
  public List<TableColumn> columns() {
    return List.of(TableColumn.MEMBER);
  }

  @Override
  public boolean isCounted() {
    return true;
  }

  @Override
  public long[] countRows(StoreView view, List<byte[]> keys) {
    return ElementsScan.count(view, Command.SCARD, keys);
  }

  @Override
  public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
    return new ElementsScan(spec, operands);
  }
}
