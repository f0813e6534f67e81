package dev.zset.sql.internal.validate;

import com.google.common.base.Splitter;
import dev.zset.sql.internal.api.SqlFunctionInfo;
import dev.zset.sql.internal.catalog.function.FunctionTable;

/** Says what to write instead of a function that is not in the table. */
final class MissingFunctions {
  /** Other dialects' names, and after a colon what to write here. */
  private static final String ADVICE =
      """
      STRFTIME DATE_FORMAT FORMAT_DATE FORMAT_TIMESTAMP FORMATDATETIME FORMAT_NUMBER: TO_CHAR(x, pattern)
      STR_TO_DATE STRPTIME PARSE_DATE PARSE_TIMESTAMP PARSEDATETIME: TO_DATE or TO_TIMESTAMP(text, pattern)
      GETDATE SYSDATE TODAY CLOCK_TIMESTAMP STATEMENT_TIMESTAMP TRANSACTION_TIMESTAMP UTC_TIMESTAMP: NOW() or CURRENT_DATE
      DATE_ADD DATE_SUB ADDDATE SUBDATE ADD_MONTHS TIMESTAMP_ADD TIMESTAMP_SUB: time + INTERVAL '1 day'
      DATE_DIFF TIMESTAMP_DIFF DATETIME_DIFF MONTHS_BETWEEN JULIANDAY: DATEDIFF(unit, from, to)
      TIMESTAMP_TRUNC DATETIME_TRUNC TIME_TRUNC TIME_BUCKET: DATE_TRUNC(unit, time) or DATE_BIN(stride, time, origin)
      DATEPART DATENAME WEEKDAY WEEKOFYEAR YEARWEEK: EXTRACT(field FROM time)
      CONVERT_TZ CONVERT_TIMEZONE FROM_UTC_TIMESTAMP: time AT TIME ZONE 'Europe/Paris'
      DATETIME TIMESTAMP TIME TO_NUMBER STR: CAST(x AS type)
      MAKE_INTERVAL NUMTODSINTERVAL SEC_TO_TIME: n * INTERVAL '1 second'
      MAKE_TIMESTAMP MAKE_TIME: MAKE_DATE(year, month, day) + n * INTERVAL '1 second'
      EPOCH EPOCH_MS UNIXEPOCH TO_UNIXTIME TIMESTAMP_MICROS UNIX_MICROS: UNIX_SECONDS, UNIX_MILLIS, TIMESTAMP_SECONDS or TIMESTAMP_MILLIS
      ISNULL IIF CASEWHEN: COALESCE(x, fallback) or IF(condition, then, else)
      SAFE_DIVIDE DIV0: x / NULLIF(y, 0)
      LSHIFT RSHIFT RIGHTSHIFT: n << count or n >> count
      CHARINDEX CONTAINS CONTAINS_SUBSTR: POSITION(sought IN text)
      SUBSTRING_INDEX SPLIT: SPLIT_PART(text, separator, n)
      FORMAT PRINTF: CONCAT and TO_CHAR
      REGEXP_CONTAINS REGEXP_MATCHES: REGEXP_LIKE(text, pattern) or REGEXP_MATCH(text, pattern)
      REGEXP_SPLIT_TO_TABLE: FROM UNNEST(REGEXP_SPLIT_TO_ARRAY(text, pattern))
      UNNEST EXPLODE: FROM UNNEST(array)
      SYSTEM_RANGE RANGE SEQUENCE GENERATE_ARRAY GENERATE_DATE_ARRAY: FROM GENERATE_SERIES(first, last, step)
      ARRAY ARRAY_AGG COLLECT JSON_AGG JSONB_AGG JSON_ARRAYAGG JSON_OBJECTAGG: STRING_AGG(text, separator)
      JSON_EXTRACT JSON_EXTRACT_PATH_TEXT GET_JSON_OBJECT: JSON_VALUE(json, path), or json -> key
      JSON_BUILD_OBJECT JSONB_BUILD_OBJECT: JSON_OBJECT(key: value, ...)
      JSON_SET JSON_INSERT JSON_REPLACE JSON_REMOVE: JSON_OBJECT(key: value, ...) with the parts to keep
      JSON_STORAGE_SIZE: OCTET_LENGTH(json)
      GROUP_ID: GROUPING(x, ...)
      $SUM0 TOTAL: COALESCE(SUM(x), 0)
      APPROX_DISTINCT UNIQ: COUNT(DISTINCT x)
      PERCENTILE QUANTILE QUANTILE_CONT APPROX_PERCENTILE APPROX_QUANTILES: PERCENTILE_CONT(fraction) WITHIN GROUP (ORDER BY x)
      COUNT_IF: COUNT(*) FILTER (WHERE condition)
      FIRST LAST: MIN_BY(x, key) or MAX_BY(x, key)
      RATIO_TO_REPORT: x / SUM(x) OVER ()
      """;

  private MissingFunctions() {}

  static String explain(String name) {
    String missing = "There is no function " + name + "; ";
    for (String line : ADVICE.lines().toList()) {
      int colon = line.indexOf(':');
      if (Splitter.on(' ').splitToList(line.substring(0, colon)).contains(name)) {
        return missing + "write" + line.substring(colon + 1);
      }
    }
    String letters = name.replace("_", "");
    return missing
        + FunctionTable.describe().stream()
            .map(SqlFunctionInfo::name)
            .filter(known -> Typos.differByOneEdit(known.replace("_", ""), letters))
            .findFirst()
            .map(known -> "did you mean " + known + "?")
            .orElse(
                "DatabaseMetaData.getFunctions and docs/functions.md list those that there are");
  }
}
