package dev.zset.sql.internal.plan.write;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.catalog.table.ScannableKind;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.scan.ScanOperator;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.execute.write.GivenRows;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A table that exists only within one write: the rows of EXCLUDED, or those for RETURNING. */
final class GivenRowsKind implements ScannableKind {
  /** No kind of table that users can see has this schema. */
  private static final Schema SCHEMA = new Schema("$statement");

  private final String name;
  private final List<TableColumn> columns;
  private final GivenRows rows = new GivenRows();

  /** The columns lose their roles, so that nothing is pushed down. */
  GivenRowsKind(String name, List<TableColumn> columns) {
    this.name = name;
    this.columns =
        columns.stream()
            .map(
                column ->
                    TableColumn.computed(
                        column.name(), column.type(), ColumnRole.OTHER, column.remarks()))
            .toList();
  }

  GivenRows rows() {
    return rows;
  }

  /** Returns the table as an item of a FROM. */
  SqlNode as(String alias, SqlParserPos place) {
    return SqlStdOperatorTable.AS.createCall(
        place,
        new SqlIdentifier(List.of(SCHEMA.sqlName(), name), place),
        new SqlIdentifier(alias, place));
  }

  /** Returns where each column of a scan stands in the rows. */
  int[] positionsOf(ScanSpec spec) {
    return spec.columns().stream().mapToInt(columns::indexOf).toArray();
  }

  @Override
  public Schema schema() {
    return SCHEMA;
  }

  @Override
  public String fixedName() {
    return name;
  }

  @Override
  public String remarks() {
    return "The statement's own rows";
  }

  @Override
  public List<TableColumn> columns() {
    return columns;
  }

  /** So few that a join looks each up. */
  @Override
  public double guessedRows() {
    return 0;
  }

  @Override
  public ScanOperator scan(ScanSpec spec, List<Expression> operands) {
    int[] positions = positionsOf(spec);
    return new ScanOperator() {
      @Override
      public RowCursor open(Run run) {
        return RowCursor.of(
            Lists.transform(
                rows.in(run), row -> Arrays.stream(positions).mapToObj(i -> row[i]).toArray()));
      }

      @Override
      public String outline(String key) {
        return "nothing: the statement has these rows";
      }
    };
  }
}
