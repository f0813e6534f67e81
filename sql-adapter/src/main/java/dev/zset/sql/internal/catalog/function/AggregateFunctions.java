package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.aggregate.Accumulators;
import java.util.List;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeTransforms;

/**
 * The aggregates and window functions. Calcite validates them, and the executor runs them by kind.
 */
final class AggregateFunctions {
  private AggregateFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        define("COUNT(* or x)", "The number of rows, or of values that are not NULL")
            .validatedAs(SqlStdOperatorTable.COUNT),
        define("SUM(x)", "The sum; of integers, a BIGINT").validatedAs(SqlStdOperatorTable.SUM),
        define("AVG(x)", "The mean, as a DOUBLE").validatedAs(SqlStdOperatorTable.AVG),
        define("MIN(x)", "The least value").validatedAs(SqlStdOperatorTable.MIN),
        define("MAX(x)", "The greatest value").validatedAs(SqlStdOperatorTable.MAX),
        define("MIN_BY(x, key)", "The x of the row with the least key")
            .alias("ARG_MIN")
            .validatedAs(
                mayBeNull("MIN_BY", SqlStdOperatorTable.ARG_MIN),
                mayBeNull("ARG_MIN", SqlStdOperatorTable.ARG_MIN)),
        define("MAX_BY(x, key)", "The x of the row with the greatest key")
            .alias("ARG_MAX")
            .validatedAs(
                mayBeNull("MAX_BY", SqlStdOperatorTable.ARG_MAX),
                mayBeNull("ARG_MAX", SqlStdOperatorTable.ARG_MAX)),
        define("ANY_VALUE(x)", "One of the values").validatedAs(SqlStdOperatorTable.ANY_VALUE),
        define("SINGLE_VALUE(x)", "The value of a group of one row")
            .validatedAs(SqlStdOperatorTable.SINGLE_VALUE),
        define("MEDIAN(x)", "The middle value, or the mean of the two")
            .validatedAs(Accumulators.MEDIAN),
        define("PERCENTILE_CONT(fraction) WITHIN GROUP (ORDER BY x)", "A percentile, interpolated")
            .validatedAs(Accumulators.PERCENTILE_CONT),
        define(
                "PERCENTILE_DISC(fraction) WITHIN GROUP (ORDER BY x)",
                "The first value whose CUME_DIST reaches the fraction")
            .validatedAs(SqlStdOperatorTable.PERCENTILE_DISC),
        define(
                "MODE(x)",
                "The most frequent value; of several, the lowest. Also MODE() WITHIN GROUP (ORDER BY x)")
            .validatedAs(SqlStdOperatorTable.MODE),
        define("STDDEV_SAMP(x)", "The standard deviation of a sample")
            .alias("STDDEV")
            .validatedAs(SqlStdOperatorTable.STDDEV_SAMP, SqlStdOperatorTable.STDDEV),
        define("STDDEV_POP(x)", "The standard deviation of a population")
            .validatedAs(SqlStdOperatorTable.STDDEV_POP),
        define("VAR_SAMP(x)", "The variance of a sample")
            .alias("VARIANCE")
            .validatedAs(SqlStdOperatorTable.VAR_SAMP, SqlStdOperatorTable.VARIANCE),
        define("VAR_POP(x)", "The variance of a population")
            .validatedAs(SqlStdOperatorTable.VAR_POP),
        ofPairs("COVAR_SAMP", "The covariance of a sample"),
        ofPairs("COVAR_POP", "The covariance of a population"),
        ofPairs("CORR", "Pearson's correlation coefficient"),
        ofPairs("REGR_SLOPE", "The slope of the least-squares line of y on x"),
        ofPairs("REGR_INTERCEPT", "Where that line meets x = 0"),
        ofPairs("REGR_R2", "The share of y's variance that the line explains"),
        ofPairs("REGR_AVGX", "The mean of x, over the pairs without a NULL"),
        ofPairs("REGR_AVGY", "The mean of y, over the pairs without a NULL"),
        ofPairs("REGR_SXX", "The sum of the squared deviations of x"),
        ofPairs("REGR_SYY", "The sum of the squared deviations of y"),
        ofPairs("REGR_SXY", "The sum of the products of both deviations"),
        define("REGR_COUNT(y, x)", "The number of pairs without a NULL")
            .validatedAs(SqlStdOperatorTable.REGR_COUNT),
        define("APPROX_COUNT_DISTINCT(x, ...)", "The same as COUNT(DISTINCT x), and so exact")
            .rewrittenBy(
                (arguments, place) ->
                    arguments.isEmpty()
                        ? null
                        : SqlStdOperatorTable.COUNT.createCall(
                            SqlSelectKeyword.DISTINCT.symbol(place), place, arguments)),
        define("COUNTIF(condition)", "The number of rows where it holds")
            .validatedAs(SqlLibraryOperators.COUNTIF),
        define("BOOL_AND(condition)", "Whether it holds in every row")
            .alias("EVERY")
            .validatedAs(SqlLibraryOperators.BOOL_AND, SqlStdOperatorTable.EVERY),
        define("BOOL_OR(condition)", "Whether it holds in some row")
            .alias("SOME")
            .validatedAs(SqlLibraryOperators.BOOL_OR, SqlStdOperatorTable.SOME),
        define("BIT_AND(n)", "The bits set in every value")
            .validatedAs(SqlStdOperatorTable.BIT_AND),
        define("BIT_OR(n)", "The bits set in some value").validatedAs(SqlStdOperatorTable.BIT_OR),
        define("BIT_XOR(n)", "The bits set in an odd number of values")
            .validatedAs(SqlStdOperatorTable.BIT_XOR),
        define("LISTAGG(text[, separator]) [WITHIN GROUP (ORDER BY ...)]", "The values, joined")
            .validatedAs(SqlStdOperatorTable.LISTAGG),
        define("STRING_AGG(text, separator [ORDER BY ...])", "The values, joined")
            .validatedAs(SqlLibraryOperators.STRING_AGG),
        define("GROUP_CONCAT(text [ORDER BY ...] [SEPARATOR text])", "The values, joined")
            .validatedAs(SqlLibraryOperators.GROUP_CONCAT),
        define(
                "GROUPING(column, ...)",
                "A bit for each column that ROLLUP or CUBE left out of this row")
            .alias("GROUPING_ID")
            .validatedAs(SqlStdOperatorTable.GROUPING, SqlStdOperatorTable.GROUPING_ID),
        define("ROW_NUMBER() OVER (...)", "The row's position, from 1")
            .validatedAs(SqlStdOperatorTable.ROW_NUMBER),
        define(
                "RANK() OVER (...)",
                "The row's place; ties share it and leave a gap. RANK(x) WITHIN GROUP (ORDER BY ...) gives the place that x would get")
            .validatedAs(SqlStdOperatorTable.RANK),
        define("DENSE_RANK() OVER (...)", "The row's place, with no gap after ties")
            .validatedAs(SqlStdOperatorTable.DENSE_RANK),
        define("PERCENT_RANK() OVER (...)", "The share of the other rows that come before this one")
            .validatedAs(SqlStdOperatorTable.PERCENT_RANK),
        define("CUME_DIST() OVER (...)", "The share of rows up to this one and its ties")
            .validatedAs(SqlStdOperatorTable.CUME_DIST),
        define("NTILE(n) OVER (...)", "Which of n equal groups the row is in")
            .validatedAs(SqlStdOperatorTable.NTILE),
        define("LAG(x[, offset[, default]]) OVER (...)", "The value in an earlier row")
            .validatedAs(SqlStdOperatorTable.LAG),
        define("LEAD(x[, offset[, default]]) OVER (...)", "The value in a later row")
            .validatedAs(SqlStdOperatorTable.LEAD),
        define("FIRST_VALUE(x) OVER (...)", "The value in the frame's first row")
            .validatedAs(SqlStdOperatorTable.FIRST_VALUE),
        define("LAST_VALUE(x) OVER (...)", "The value in the frame's last row")
            .validatedAs(SqlStdOperatorTable.LAST_VALUE),
        define("NTH_VALUE(x, n) OVER (...)", "The value in the frame's nth row")
            .validatedAs(SqlStdOperatorTable.NTH_VALUE));
  }

  /** Calcite types these as never NULL, and would then turn a COUNT of them into COUNT(*). */
  private static SqlFunction mayBeNull(String name, SqlAggFunction function) {
    return SqlBasicAggFunction.create(
        name,
        function.getKind(),
        requireNonNull(function.getReturnTypeInference()).andThen(SqlTypeTransforms.FORCE_NULLABLE),
        requireNonNull(function.getOperandTypeChecker()));
  }

  /** Calcite has only some of these, and gives them their arguments' types. */
  private static FunctionDefinition ofPairs(String name, String summary) {
    return define(name + "(y, x)", summary)
        .validatedAs(
            SqlBasicAggFunction.create(
                name,
                SqlKind.OTHER_FUNCTION,
                ReturnTypes.DOUBLE.andThen(SqlTypeTransforms.FORCE_NULLABLE),
                OperandTypes.NUMERIC_NUMERIC));
  }
}
