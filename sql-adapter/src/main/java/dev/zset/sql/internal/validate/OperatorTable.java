package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.catalog.function.FunctionDefinition;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import java.util.List;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Answers Calcite's look-ups by name, for the rows of the {@link FunctionTable} that it validates
 * and for the operators in its own rewrites. No other name gets this far: see {@link CallResolver}.
 */
final class OperatorTable implements SqlOperatorTable {
  static final OperatorTable INSTANCE = new OperatorTable();

  /** Loaded only when it is needed, since Calcite's library takes long to load. */
  private static final class CaselessLike {
    static final SqlOperatorTable TABLE =
        SqlOperatorTables.of(SqlLibraryOperators.ILIKE, SqlLibraryOperators.NOT_ILIKE);
  }

  private OperatorTable() {}

  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    int before = found.size();
    FunctionDefinition row =
        syntax == SqlSyntax.FUNCTION && name.isSimple()
            ? FunctionTable.find(name.getSimple())
            : null;
    if (row != null) {
      row.calciteOperators().stream()
          .filter(operator -> operator.getName().equalsIgnoreCase(name.getSimple()))
          .forEach(found::add);
    }
    if (name.toString().endsWith("ILIKE")) {
      CaselessLike.TABLE.lookupOperatorOverloads(name, category, syntax, found, matcher);
    }
    if (found.size() == before) {
      SqlStdOperatorTable.instance()
          .lookupOperatorOverloads(name, category, syntax, found, matcher);
    }
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    return SqlStdOperatorTable.instance().getOperatorList();
  }
}
