package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.lookup.ElementsScan;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.command.Command;
import java.util.List;

/** {@code hashes."KEY"}. */
final class HashKind implements ScannableKind {
  static final TableColumn FIELD =
      TableColumn.stored(
          "field", ColumnType.VARCHAR, ColumnRole.MEMBER, "The field, unique in its hash");
  static final TableColumn VALUE =
      TableColumn.stored("value", ColumnType.VARCHAR, ColumnRole.OTHER, "The field's value");

  @Override
  public Schema schema() {
    return new Schema("hashes");
  }

  @Override
  public String keyType() {
    return "hash";
  }

  @Override
  public String remarks() {
    return "Hash";
  }

  @Override
  public List<TableColumn> columns() {
    return List.of(FIELD, VALUE);
  }

  @Override
  public boolean isCounted() {
    return true;
  }

  @Override
  public long[] countRows(StoreView view, List<byte[]> keys) {
    return ElementsScan.count(view, Command.HLEN, keys);
  }

  @Override
  public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
    return new ElementsScan(spec, operands);
  }
}
