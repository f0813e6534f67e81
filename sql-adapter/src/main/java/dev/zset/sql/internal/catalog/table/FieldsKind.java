package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.lookup.ElementsScan;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.util.List;

/** {@code sys.fields}. */
final class FieldsKind implements ScannableKind {
  private static final TableColumn KEY =
      TableColumn.stored("key", ColumnType.VARCHAR, ColumnRole.KEY, "The hash's key");

  @Override
  public Schema schema() {
    return Schema.SYS;
  }

  @Override
  public String fixedName() {
    return "fields";
  }

  @Override
  public String keyType() {
    return "hash";
  }

  @Override
  public String remarks() {
    return "The fields of all hashes";
  }

  @Override
  public List<TableColumn> columns() {
    return List.of(KEY, HashKind.FIELD, HashKind.VALUE);
  }

  @Override
  public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
    return new ElementsScan(spec, operands);
  }
}
