package dev.zset.sql.internal.validate;

import com.google.common.base.Splitter;
import dev.zset.sql.internal.api.SqlFunctionInfo;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The functions that are documented, tested and reported in JDBC metadata. */
public final class FunctionList {
  private static final Map<SqlFunctionInfo.Category, String> NAMES =
      Map.of(
          SqlFunctionInfo.Category.STRING,
          "ASCII CHAR CHAR_LENGTH CHARACTER_LENGTH CHR CONCAT CONCAT_WS DIFFERENCE ENDS_WITH INITCAP INSERT INSTR LCASE LEFT LEN LENGTH LOCATE LOWER LPAD LTRIM MD5 OCTET_LENGTH OVERLAY POSITION REGEXP_EXTRACT REGEXP_LIKE REGEXP_REPLACE REGEXP_SUBSTR REPEAT REPLACE REVERSE RIGHT RPAD RTRIM SHA1 SHA256 SOUNDEX SPACE SPLIT_PART STARTS_WITH STRPOS SUBSTR SUBSTRING TRANSLATE TRIM UCASE UPPER",
          SqlFunctionInfo.Category.TIME_DATE,
          "CURDATE CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP CURTIME DATE_PART DATE_TRUNC DATEADD DATEDIFF DAYNAME DAYOFMONTH DAYOFWEEK DAYOFYEAR EXTRACT FROM_UNIXTIME HOUR LAST_DAY MINUTE MONTH MONTHNAME NOW QUARTER SECOND TIMESTAMP_MILLIS TIMESTAMP_SECONDS TIMESTAMPADD TIMESTAMPDIFF TO_CHAR TO_TIMESTAMP UNIX_MILLIS UNIX_SECONDS UNIX_TIMESTAMP WEEK YEAR",
          SqlFunctionInfo.Category.SYSTEM,
          "CAST COALESCE CONVERT DECODE GREATEST IF IFNULL LEAST NULLIF NVL NVL2 TRY_CAST",
          SqlFunctionInfo.Category.AGGREGATE,
          "ANY_VALUE AVG BIT_AND BIT_OR BIT_XOR BOOL_AND BOOL_OR COUNT COUNTIF COVAR_POP COVAR_SAMP CUME_DIST DENSE_RANK EVERY FIRST_VALUE GROUP_CONCAT GROUPING LAG LAST_VALUE LEAD LISTAGG MAX MAX_BY MEDIAN MIN MIN_BY MODE NTH_VALUE NTILE PERCENT_RANK PERCENTILE_CONT PERCENTILE_DISC RANK ROW_NUMBER STDDEV STDDEV_POP STDDEV_SAMP STRING_AGG SUM VAR_POP VAR_SAMP VARIANCE");

  private FunctionList() {}

  public static List<SqlFunctionInfo> all() {
    List<SqlFunctionInfo> functions = new ArrayList<>(FunctionTable.describe());
    NAMES.forEach(
        (category, names) ->
            Splitter.on(' ')
                .splitToStream(names)
                .filter(name -> FunctionTable.find(name) == null)
                .forEach(
                    name ->
                        functions.add(
                            new SqlFunctionInfo(name, category, name + "(...): A function"))));
    functions.sort(Comparator.comparing(SqlFunctionInfo::name));
    return functions;
  }
}
