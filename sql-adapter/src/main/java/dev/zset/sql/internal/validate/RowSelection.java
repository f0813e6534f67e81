package dev.zset.sql.internal.validate;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.catalog.function.InternalFunction;
import dev.zset.sql.internal.parse.PagingClauses;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * The ways to choose among sorted rows that Calcite lacks: DISTINCT ON (CALCITE-5406), WITH TIES,
 * PERCENT, and counts that are expressions (CALCITE-7592). The first three become filters on a
 * window function.
 *
 * <p>Calcite neither validates a count nor looks for sub-queries in one. So counts that need it
 * ride in the WHERE clause, where names mean the same, until the query is converted.
 */
final class RowSelection {
  /**
   * Holds a WHERE, an offset, a fetch, and the flags PERCENT and WITH TIES. It converts to the
   * first.
   */
  static final SqlOperator CARRIER = new InternalFunction("PAGED", ReturnTypes.ARG0);

  private final RelBuilder rel;
  private final List<RelFieldCollation> order;

  /** {@code rel} holds the rows to choose from. */
  RowSelection(RelBuilder rel, List<RelFieldCollation> order) {
    this.rel = rel;
    this.order = order;
  }

  static boolean arePlain(@Nullable SqlNode offset, @Nullable SqlNode fetch) {
    return isPlain(offset) && isPlain(fetch);
  }

  private static boolean isPlain(@Nullable SqlNode count) {
    return count == null || count instanceof SqlNumericLiteral || count instanceof SqlDynamicParam;
  }

  /** Moves the counts of a select into its WHERE, unless they are plain. */
  static void carryCounts(SqlSelect select) {
    SqlNode offset = select.getOffset();
    SqlNode fetch = select.getFetch();
    if (arePlain(offset, fetch)) {
      return;
    }
    SqlParserPos place = select.getParserPosition();
    SqlNode no = SqlLiteral.createBoolean(false, place);
    List<SqlNode> count =
        fetch instanceof SqlCall call && call.getOperator().equals(PagingClauses.QUALIFIED_COUNT)
            ? call.getOperandList()
            : List.of(Objects.requireNonNullElse(fetch, no), no, no);
    boolean percent = ((SqlLiteral) count.get(1)).booleanValue();
    select.setWhere(
        CARRIER.createCall(
            place,
            Objects.requireNonNullElse(select.getWhere(), SqlLiteral.createBoolean(true, place)),
            offset == null ? no : cast(offset, SqlTypeName.BIGINT),
            fetch == null
                ? no
                : cast(count.get(0), percent ? SqlTypeName.DOUBLE : SqlTypeName.BIGINT),
            count.get(1),
            count.get(2)));
    select.setOffset(null);
    select.setFetch(null);
  }

  private static SqlNode cast(SqlNode value, SqlTypeName type) {
    SqlParserPos place = value.getParserPosition();
    return SqlStdOperatorTable.CAST.createCall(
        place, value, new SqlDataTypeSpec(new SqlBasicTypeNameSpec(type, place), place));
  }

  /** Returns the OFFSET and the FETCH that a select's WHERE carries, of those that it has. */
  static List<SqlNode> carriedCounts(SqlSelect select) {
    return select.getWhere() instanceof SqlCall carrier && carrier.getOperator().equals(CARRIER)
        ? carrier.getOperandList().subList(1, 3).stream().filter(SqlCall.class::isInstance).toList()
        : List.of();
  }

  /** Keeps the first row of each value of some columns. */
  void keepFirstOfEach(List<RelFieldCollation> keys) {
    RexNode number =
        rel.aggregateCall(SqlStdOperatorTable.ROW_NUMBER)
            .over()
            .partitionBy(Lists.transform(keys, key -> rel.field(key.getFieldIndex())))
            .orderBy(rel.fields(RelCollations.of(order)))
            .rowsTo(rel.currentRow())
            .toRex();
    keepWhere(
        List.of(number),
        added -> rel.call(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, added.get(0), rel.literal(1L)));
  }

  /** Sorts, and keeps the rows that a {@link #CARRIER}'s counts ask for. */
  void keepPage(SqlCall carrier, Function<SqlNode, RexNode> converter) {
    RexNode offset = carrier.operand(1) instanceof SqlCall count ? converter.apply(count) : null;
    RexNode fetch = carrier.operand(2) instanceof SqlCall count ? converter.apply(count) : null;
    boolean percent = carrier.<SqlLiteral>operand(3).booleanValue();
    boolean ties = carrier.<SqlLiteral>operand(4).booleanValue();
    if (fetch != null && (percent || ties)) {
      keepLeading(offset, fetch, percent, ties);
      // What is left to the sort is a count of zero, and to refuse a negative one.
      fetch =
          rel.call(
              SqlStdOperatorTable.CASE,
              rel.greaterThan(fetch, rel.literal(0)),
              rel.cast(rel.literal(Long.MAX_VALUE), fetch.getType().getSqlTypeName()),
              fetch);
    }
    rel.push(LogicalSort.create(rel.build(), RelCollations.of(order), offset, fetch));
  }

  private void keepLeading(@Nullable RexNode offset, RexNode fetch, boolean percent, boolean ties) {
    List<RexNode> keys = rel.fields(RelCollations.of(order));
    List<RexNode> windows = new ArrayList<>();
    windows.add(
        ties
            ? rel.aggregateCall(SqlStdOperatorTable.RANK)
                .over()
                .orderBy(keys)
                .rangeTo(rel.currentRow())
                .toRex()
            : rel.aggregateCall(SqlStdOperatorTable.ROW_NUMBER)
                .over()
                .orderBy(keys)
                .rowsTo(rel.currentRow())
                .toRex());
    if (percent) {
      windows.add(rel.count().over().rangeUnbounded().toRex());
    }
    keepWhere(
        windows,
        added -> {
          RexNode taken =
              rel.cast(
                  offset == null
                      ? added.get(0)
                      : rel.call(SqlStdOperatorTable.MINUS, added.get(0), offset),
                  SqlTypeName.BIGINT);
          // A share is rounded up: a row is kept if those before it fall short of the share.
          return percent
              ? rel.lessThan(
                  rel.cast(
                      rel.call(
                          SqlStdOperatorTable.MULTIPLY,
                          rel.call(SqlStdOperatorTable.MINUS, taken, rel.literal(1L)),
                          rel.literal(100L)),
                      SqlTypeName.DOUBLE),
                  rel.call(
                      SqlStdOperatorTable.MULTIPLY,
                      rel.cast(added.get(1), SqlTypeName.DOUBLE),
                      fetch))
              : rel.lessThanOrEqual(taken, fetch);
        });
  }

  private void keepWhere(List<RexNode> windows, Function<List<RexNode>, RexNode> condition) {
    List<String> names = rel.peek().getRowType().getFieldNames();
    rel.projectPlus(windows);
    rel.filter(condition.apply(Util.skip(rel.fields(), names.size())));
    rel.project(Util.first(rel.fields(), names.size()), names);
  }
}
