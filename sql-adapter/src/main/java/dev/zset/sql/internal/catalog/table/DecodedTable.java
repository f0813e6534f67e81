package dev.zset.sql.internal.catalog.table;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.catalog.function.CodecFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.sql.SqlOperator;

/**
 * A table under a codec: a projection that decodes the stored table's text. So the planner assumes
 * nothing of decoded members, which may repeat and are not in the order of their bytes.
 */
final class DecodedTable extends ZsetTable implements TranslatableTable {
  DecodedTable(ScannableKind kind, String name, IntSupplier keySlot, LongSupplier size) {
    super(kind, name, keySlot, size);
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    RelNode scan = LogicalTableScan.create(context.getCluster(), table, List.of());
    RexBuilder rex = context.getCluster().getRexBuilder();
    List<RexNode> columns = new ArrayList<>();
    for (TableColumn column : kind().columns()) {
      RexNode stored = rex.makeInputRef(scan, columns.size());
      if (column.type() != ColumnType.VARCHAR || column.role() == ColumnRole.KEY) {
        columns.add(stored);
      } else {
        SqlOperator decode =
            column.role() == ColumnRole.MEMBER
                ? CodecFunctions.DECODE_NAME
                : CodecFunctions.DECODE_VALUE;
        columns.add(rex.makeCall(decode, stored));
      }
    }
    return LogicalProject.create(scan, List.of(), columns, scan.getRowType(), Set.of());
  }
}
