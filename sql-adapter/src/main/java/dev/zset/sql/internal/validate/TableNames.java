package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.catalog.table.TableKinds;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Mends the names in FROM clauses that are not keys. Any other name reads as a key, in silence. */
public final class TableNames {
  private TableNames() {}

  /** Calcite matches a CTE's name in its exact letter case only. */
  static void matchCtesInAnyCase(SqlWith with) {
    for (int i = 0; i < with.withList.size(); i++) {
      SqlWithItem cte = (SqlWithItem) with.withList.get(i);
      SqlBasicVisitor<@Nullable Void> respell =
          new SqlBasicVisitor<>() {
            @Override
            public @Nullable Void visit(SqlCall call) {
              for (SqlNode table : tablesOf(call)) {
                if (table instanceof SqlIdentifier name
                    && name.isSimple()
                    && name.getSimple().equalsIgnoreCase(cte.name.getSimple())) {
                  name.setNames(cte.name.names, null);
                }
              }
              return super.visit(call);
            }
          };
      with.withList
          .subList(cte.recursive.booleanValue() ? i : i + 1, with.withList.size())
          .forEach(later -> later.accept(respell));
      with.body.accept(respell);
    }
  }

  private static List<@Nullable SqlNode> tablesOf(SqlCall call) {
    if (call instanceof SqlSelect select && select.getFrom() != null) {
      return List.of(SqlUtil.stripAs(select.getFrom()));
    }
    if (call instanceof SqlJoin join) {
      return List.of(SqlUtil.stripAs(join.getLeft()), SqlUtil.stripAs(join.getRight()));
    }
    return call.getKind() == SqlKind.EXPLICIT_TABLE ? call.getOperandList() : List.of();
  }

  /** {@code FROM dual} means one row, unless the query reads a column of a key by that name. */
  static void dropDual(SqlSelect select) {
    if (isDual(select.getFrom())
        && select.getOperandList().stream().noneMatch(TableNames::readsAColumn)) {
      select.setFrom(null);
    }
  }

  /** Tells whether a name can mean something else where a key is expected. */
  public static boolean isSpecial(String name, TableKinds kinds) {
    return name.equalsIgnoreCase("dual")
        || name.equalsIgnoreCase(Schema.VIEWS.sqlName())
        || kinds.schemaNamed(name) != null;
  }

  /** Returns the source of a MERGE, where {@code dual} is always one row. */
  public static SqlNode mergeSource(SqlNode source) {
    SqlParserPos place = source.getParserPosition();
    return isDual(source)
        ? SqlStdOperatorTable.VALUES.createCall(
            place, SqlStdOperatorTable.ROW.createCall(place, SqlLiteral.createBoolean(true, place)))
        : source;
  }

  private static boolean isDual(@Nullable SqlNode from) {
    return from instanceof SqlIdentifier name
        && name.isSimple()
        && !name.isComponentQuoted(0)
        && name.getSimple().equalsIgnoreCase("dual");
  }

  private static boolean readsAColumn(@Nullable SqlNode node) {
    if (node instanceof SqlIdentifier name) {
      String last = Util.last(name.names);
      return name.isStar()
          || ((name.isSimple() || name.names.get(0).equalsIgnoreCase("dual"))
              && TableKinds.STANDARD.all().stream()
                  .anyMatch(kind -> kind.column(last).isPresent()));
    }
    if (node instanceof SqlCall call && !call.isA(SqlKind.QUERY)) {
      return call.getKind() == SqlKind.AS
          ? readsAColumn(call.operand(0))
          : call.getOperandList().stream().anyMatch(TableNames::readsAColumn);
    }
    return node instanceof SqlNodeList list && list.stream().anyMatch(TableNames::readsAColumn);
  }
}
