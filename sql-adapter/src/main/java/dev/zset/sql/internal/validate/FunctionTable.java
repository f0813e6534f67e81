package dev.zset.sql.internal.validate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.zset.sql.internal.catalog.function.EpochFunctions;
import dev.zset.sql.internal.catalog.function.NumericFunctions;
import dev.zset.sql.internal.execute.aggregate.Accumulators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.fun.SqlCoalesceFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlValidator;
import org.jspecify.annotations.Nullable;

/**
 * The functions that SQL can call: the standard's, a choice from other dialects, and our own. The
 * choice is by hand because Calcite's libraries overload each other's names.
 */
final class FunctionTable implements SqlOperatorTable {
  static final FunctionTable INSTANCE = new FunctionTable();

  private final SqlOperatorTable standard = SqlStdOperatorTable.instance();
  private final SqlOperatorTable preferred = SqlOperatorTables.of(preferredOperators());

  private FunctionTable() {}

  private static List<SqlOperator> preferredOperators() {
    List<SqlOperator> operators = new ArrayList<>(EpochFunctions.operators());
    Collections.addAll(
        operators,
        Accumulators.MEDIAN,
        Accumulators.PERCENTILE_CONT,
        NumericFunctions.RAND,
        NumericFunctions.RAND.withName("RANDOM"),
        NumericFunctions.ROUND,
        NumericFunctions.ROUND.withName("TRUNC"),
        NumericFunctions.ROUND.withName("TRUNCATE"),
        SqlLibraryOperators.BOOL_AND,
        SqlLibraryOperators.BOOL_OR,
        SqlLibraryOperators.COUNTIF,
        SqlLibraryOperators.GROUP_CONCAT,
        SqlLibraryOperators.STRING_AGG,
        mayBeNull(SqlLibraryOperators.MAX_BY),
        mayBeNull(SqlLibraryOperators.MIN_BY),
        mayBeNull(SqlStdOperatorTable.ARG_MAX),
        mayBeNull(SqlStdOperatorTable.ARG_MIN),
        SqlLibraryOperators.GREATEST,
        SqlLibraryOperators.LEAST,
        SqlLibraryOperators.IF,
        SqlLibraryOperators.IFNULL,
        SqlLibraryOperators.NVL,
        SqlLibraryOperators.NVL2,
        SqlLibraryOperators.SAFE_CAST,
        SqlLibraryOperators.TRY_CAST,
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
        SqlLibraryOperators.COSH,
        SqlLibraryOperators.SINH,
        SqlLibraryOperators.TANH,
        SqlLibraryOperators.LOG2,
        SqlLibraryOperators.POW,
        NumericFunctions.LOG,
        new WholeCoalesce(),
        NumericFunctions.MOD,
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

  private static SqlFunction mayBeNull(SqlAggFunction function) {
    return SqlBasicAggFunction.create(
        function.getName(),
        function.getKind(),
        requireNonNull(function.getReturnTypeInference()).andThen(SqlTypeTransforms.FORCE_NULLABLE),
        requireNonNull(function.getOperandTypeChecker()));
  }

  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    int before = found.size();
    preferred.lookupOperatorOverloads(name, category, syntax, found, matcher);
    if (found.size() == before) {
      standard.lookupOperatorOverloads(name, category, syntax, found, matcher);
    }
  }

  /** Calcite would spell COALESCE as a CASE that holds each argument twice, at every level. */
  private static final class WholeCoalesce extends SqlCoalesceFunction {
    @Override
    public SqlNode rewriteCall(SqlValidator validator, SqlCall call) {
      return call;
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
