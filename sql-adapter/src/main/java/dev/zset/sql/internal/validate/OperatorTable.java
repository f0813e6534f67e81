package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.zset.sql.internal.catalog.function.FunctionDefinition;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/**
 * The functions that SQL can call: the standard's, a choice from other dialects, and our own. The
 * choice is by hand because Calcite's libraries overload each other's names.
 */
final class OperatorTable implements SqlOperatorTable {
  static final OperatorTable INSTANCE = new OperatorTable();

  private final SqlOperatorTable standard = SqlStdOperatorTable.instance();
  private final SqlOperatorTable preferred = SqlOperatorTables.of(preferredOperators());

  private OperatorTable() {}

  private static List<SqlOperator> preferredOperators() {
    List<SqlOperator> operators = new ArrayList<>();
    Collections.addAll(
        operators,
        SqlLibraryOperators.CHAR,
        SqlLibraryOperators.CHR,
        SqlLibraryOperators.CONCAT_FUNCTION_WITH_NULL,
        SqlLibraryOperators.CONCAT_WS,
        SqlLibraryOperators.DIFFERENCE,
        SqlLibraryOperators.ENDS_WITH,
        SqlLibraryOperators.ILIKE,
        SqlLibraryOperators.NOT_ILIKE,
        SqlLibraryOperators.INSTR,
        SqlLibraryOperators.LEFT,
        SqlLibraryOperators.LEN,
        SqlLibraryOperators.LENGTH,
        nullIfAnOperandIs(SqlLibraryOperators.LPAD),
        SqlLibraryOperators.LTRIM,
        SqlLibraryOperators.MD5,
        SqlLibraryOperators.REGEXP_EXTRACT,
        SqlLibraryOperators.REGEXP_LIKE,
        SqlLibraryOperators.REGEXP_REPLACE_3,
        SqlLibraryOperators.REGEXP_SUBSTR,
        SqlLibraryOperators.REPEAT,
        SqlLibraryOperators.REVERSE,
        SqlLibraryOperators.RIGHT,
        nullIfAnOperandIs(SqlLibraryOperators.RPAD),
        SqlLibraryOperators.RTRIM,
        SqlLibraryOperators.SHA1,
        SqlLibraryOperators.SHA256,
        SqlLibraryOperators.SOUNDEX,
        SqlLibraryOperators.SPACE,
        SqlLibraryOperators.SPLIT_PART,
        SqlLibraryOperators.STARTS_WITH,
        SqlLibraryOperators.STRPOS,
        SqlLibraryOperators.TRANSLATE3,
        nullIfAnOperandIs(SqlLibraryOperators.DAYNAME),
        nullIfAnOperandIs(SqlLibraryOperators.MONTHNAME),
        SqlLibraryOperators.TO_CHAR_PG);
    return operators;
  }

  // Calcite types these as never NULL, and would then turn a COUNT of them into COUNT(*).

  private static SqlFunction nullIfAnOperandIs(SqlFunction function) {
    return ((SqlBasicFunction) function)
        .withReturnTypeInference(
            requireNonNull(function.getReturnTypeInference())
                .andThen(SqlTypeTransforms.TO_NULLABLE));
  }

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
    preferred.lookupOperatorOverloads(name, category, syntax, found, matcher);
    if (found.size() == before) {
      standard.lookupOperatorOverloads(name, category, syntax, found, matcher);
    }
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    return ImmutableList.<SqlOperator>builder()
        .addAll(preferred.getOperatorList())
        .addAll(standard.getOperatorList())
        .build();
  }
}
