package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.FunctionDefinition;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What functions, operators and casts refuse, warn of, and stop for. */
class FunctionErrorsTest {
  @AutoClose final SqlFixture sql = new SqlFixture();

  private SqlFailure failureOf(String expression) {
    return catchThrowableOfType(SqlFailure.class, () -> sql.query("SELECT " + expression));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '`',
      textBlock =
          """
      DATE_FORMAT(NOW(), '%Y') # SYNTAX # no function DATE_FORMAT; write TO_CHAR(x, pattern) at line 1, column 8
      LENGHT('a') # SYNTAX # did you mean LENGTH?
      ARRAY_AGG(1) # SYNTAX # write STRING_AGG
      ST_AREA(1) # SYNTAX # getFunctions
      {fn NOTHING(1)} # SYNTAX # no function NOTHING
      * FROM UPPER('a') # SYNTAX # UPPER gives a value, not a table
      UPPER('a', 'b') # SYNTAX # UPPER does not take (VARCHAR, VARCHAR); write UPPER(text)
      COALESCE() # SYNTAX # write COALESCE(x, ...)
      1.5 & 2 # SYNTAX # write a & b, for instance with (BIGINT, BIGINT)
      NOW() + NOW() # SYNTAX # + does not take (TIMESTAMP, TIMESTAMP); write time + interval
      SUM(TRUE) # SYNTAX # SUM does not take (BOOLEAN); CAST
      1 < NOW() # SYNTAX # use TIMESTAMP_SECONDS or UNIX_SECONDS
      GENERATE_SERIES(1, 2), GENERATE_SERIES(1, 3) # UNSUPPORTED # write it in FROM
      * FROM GENERATE_SERIES(1, 2, 0) # BAD_ARGUMENT # cannot be zero
      * FROM GENERATE_SERIES(1, 1e10) # LIMIT # more than 2147483647 rows
      1::money # SYNTAX # no type MONEY; write DECIMAL(19, 2)
      CAST(1 AS FLOAT(54)) # SYNTAX # FLOAT(54) is out of range
      CAST(INTERVAL '1 day' AS INT) # BAD_CAST # EXTRACT(EPOCH FROM interval)
      INTERVAL '3 fortnights' # BAD_DATETIME # such as '2 days 3 hours' at line 1, column 8
      EXTRACT(AEON FROM NOW()) # SYNTAX # 'AEON' is not a unit of time
      NOW() AT TIME ZONE 'Mars' # BAD_ARGUMENT # write one as 'Europe/Paris'
      TO_CHAR(NOW(), '%Y-%m') # BAD_ARGUMENT # write 'YYYY-MM-DD HH24:MI:SS'
      TO_CHAR(1, 'YYYY') # BAD_ARGUMENT # Not a pattern for numbers
      TO_DATE('March', 'YYYY') # BAD_DATETIME # Expected YYYY at character 1
      DATE_BIN('1 month', NOW(), NOW()) # BAD_ARGUMENT # for months use DATE_TRUNC
      'a' = ANY ('{a,') # BAD_CAST # Not an array
      'a' ~ '(' # BAD_ARGUMENT # Bad regular expression '(': Unclosed group
      REGEXP_REPLACE('a', 'a', '$1') # BAD_ARGUMENT # Bad replacement
      REGEXP_LIKE('a', 'a', 'z') # BAD_ARGUMENT # Unknown flag 'z'
      REPEAT('ab', 200000) ~ '^(a|b|cd)*$' # TOO_COMPLEX # write [ab]* for (a|b)*
      REPLACE(SPACE(100000), ' ', SPACE(100000)) # LIMIT # REPLACE would make
      (-8) ^ 0.5 # BAD_ARGUMENT # not a real number
      """)
  void aRefusalSaysWhatToWrite(String expression, SqlState state, String message) {
    SqlFailure failure = failureOf(expression);
    assertThat(failure).hasMessageContaining(message);
    assertThat(failure.state()).isEqualTo(state);
  }

  /**
   * Whatever is passed to whichever function, the result is rows or a message in the user's terms.
   */
  @Test
  void noMessageShowsAnInternal() {
    List<String> arguments =
        List.of(
            "NULL",
            "1",
            "-2.5",
            "1e308",
            "'a'",
            "''",
            "TRUE",
            "X'00'",
            "CURRENT_DATE",
            "LOCALTIME",
            "NOW()",
            "INTERVAL '1 day'",
            "ARRAY[1]",
            "(1, 2)",
            "9223372036854775807",
            "-2147483648");
    Random random = new Random(Long.getLong("functions.seed", 1));
    List<String> internals = new ArrayList<>();
    for (int round = 0; round < Integer.getInteger("functions.rounds", 2); round++) {
      for (FunctionDefinition row :
          FunctionTable.GROUPS.stream().flatMap(group -> group.rows().stream()).toList()) {
        int count =
            row.isInfix()
                ? 2
                : row.overloads().isEmpty() || random.nextInt(9) == 0
                    ? random.nextInt(4)
                    : row.overloads()
                        .get(random.nextInt(row.overloads().size()))
                        .parameters()
                        .size();
        List<String> given =
            random.ints(count, 0, arguments.size()).mapToObj(arguments::get).toList();
        String call =
            row.isInfix()
                ? String.join(" " + row.name() + " ", given)
                : row.name() + "(" + String.join(", ", given) + ")";
        Throwable thrown = catchThrowable(() -> sql.query("SELECT " + call));
        if (thrown != null
            && (!(thrown instanceof SqlFailure || thrown instanceof StoreException)
                || thrown
                    .getMessage()
                    .matches(
                        "(?s).*(java\\.|Exception|Sql[A-Z]|Rex|RecordType|EXPR\\$|<[A-Z]+.*>|NOT NULL|COLLATE|mix of SQL).*"))) {
          internals.add(call + ": " + thrown);
        }
      }
    }
    assertThat(internals).isEmpty();
  }

  @Test
  void aCastToNumericWarnsOnceIfItDropsAFraction() {
    sql.raw("ZADD k 1 a 2.5 b 3.5 c");
    sql.query(
        "SELECT CAST(rank AS NUMERIC), score::numeric, CAST(score AS NUMERIC(9)), CAST(score * 2 AS NUMERIC) FROM k");
    assertThat(sql.warnings).isEmpty();
    assertThat(sql.query("SELECT CAST(score AS NUMERIC) FROM k")).containsExactly("1", "3", "4");
    assertThat(sql.warnings).singleElement().asString().contains("x::numeric");
  }

  @ParameterizedTest
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @ValueSource(
      strings = {
        "REGEXP_LIKE(REPEAT('a', 60) || '!', '^(a+)+\\1$')",
        "REGEXP_REPLACE(REPEAT('a', 60), '(.*){30}b', '')",
        "REPEAT('a', 200) SIMILAR TO '%a%a%a%a%a%a%a%a%a%b'",
        "'' ~ '((((){9999}){9999}){9999}){9999}'",
        "'' ~ (REPEAT('(|)', 60) || 'x?$(?<=y)')",
        "'' ~ (REPEAT('$?', 60) || '(?<=y)')",
        "REPEAT('a', 900000) LIKE '%' || REPEAT('a', 400000) || 'b'"
      })
  void aTimeoutStopsOneMatch(String test) {
    sql.prepare("SELECT " + test).columns(new Cancellation());
    sql.cancellation = new Cancellation(Duration.ofMillis(100));
    assertThat(catchThrowableOfType(StoreException.class, () -> sql.query("SELECT " + test)).kind())
        .isEqualTo(StoreException.Kind.TIMEOUT);
  }
}
