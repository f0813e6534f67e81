package dev.zset.sql.internal.validate;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.tools.RelBuilder;

/**
 * Makes one relation of the rows of a VALUES. Calcite either folds them into literals, by rules
 * that round, or makes a union of one query for each, which takes quadratic time to plan.
 */
final class ValueRows {
  private ValueRows() {}

  /**
   * A column of plain literals is stored as it is. Any other is chosen by the number of the row.
   */
  static RelNode of(RelBuilder rel, RelDataType type, List<List<RexNode>> rows) {
    RexBuilder rex = rel.getRexBuilder();
    RelDataType integer = rel.getTypeFactory().createSqlType(SqlTypeName.INTEGER);
    RelDataTypeFactory.Builder storedType = rel.getTypeFactory().builder().add("$row", integer);
    List<Integer> stored = new ArrayList<>();
    List<RexNode> columns = new ArrayList<>();
    for (RelDataTypeField field : type.getFieldList()) {
      List<RexNode> cells = Lists.transform(rows, row -> row.get(field.getIndex()));
      if (cells.stream()
          .allMatch(
              cell ->
                  cell instanceof RexLiteral
                      && SqlTypeUtil.equalSansNullability(cell.getType(), field.getType()))) {
        stored.add(field.getIndex());
        storedType.add(field);
        columns.add(new RexInputRef(stored.size(), field.getType()));
      } else {
        columns.add(
            choice(rex, new RexInputRef(0, integer), field.getType(), cells, 0, cells.size()));
      }
    }
    ImmutableList.Builder<ImmutableList<RexLiteral>> tuples = ImmutableList.builder();
    for (int number = 0; number < rows.size(); number++) {
      List<RexNode> row = rows.get(number);
      tuples.add(
          ImmutableList.<RexLiteral>builder()
              .add(rex.makeExactLiteral(BigDecimal.valueOf(number)))
              .addAll(Lists.transform(stored, column -> (RexLiteral) row.get(column)))
              .build());
    }
    return rel.push(LogicalValues.create(rel.getCluster(), storedType.build(), tuples.build()))
        .project(columns, type.getFieldNames())
        .build();
  }

  /** A binary search, written as nested CASEs. */
  private static RexNode choice(
      RexBuilder rex, RexNode number, RelDataType type, List<RexNode> cells, int from, int to) {
    if (to - from == 1) {
      RexNode cell = cells.get(from);
      return cell.getType().equals(type) ? cell : rex.makeCast(type, cell);
    }
    int middle = (from + to) >>> 1;
    RexNode before =
        rex.makeCall(
            SqlStdOperatorTable.LESS_THAN,
            number,
            rex.makeExactLiteral(BigDecimal.valueOf(middle)));
    return rex.makeCall(
        type,
        SqlStdOperatorTable.CASE,
        List.of(
            before,
            choice(rex, number, type, cells, from, middle),
            choice(rex, number, type, cells, middle, to)));
  }
}
