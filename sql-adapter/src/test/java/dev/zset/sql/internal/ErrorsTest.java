package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.parse.SqlLimits;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {
  @AutoClose final SqlFixture sql = new SqlFixture();

  @BeforeEach
  void load() {
    sql.raw("ZADD lb 90 ivy 70 gus inf top");
    sql.raw("SADD plain a");
  }

  private SqlFailure failureOf(String statement) {
    return catchThrowableOfType(
        SqlFailure.class,
        () -> {
          if (sql.prepare(statement).isQuery()) {
            sql.query(statement);
          } else {
            sql.update(statement);
          }
        });
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          SELECT nothing FROM lb # NO_SUCH_COLUMN # 'nothing' not found in any table at line 1, column 8
          /* a */ SELECT TOP 3 member FROM lb WHERE score > 12345 AND x = 1 # NO_SUCH_COLUMN # at line 1, column 61
          SELECT member, COUNT(*) FROM lb # SYNTAX # not being grouped
          SELECT * FROM cup:eu # SYNTAX # needs double quotes) at line 1, column 18
          SELECT * FROM lb ORDER BY # SYNTAX # ends too soon at line 1, column 26
          SELECT 'open # SYNTAX # Unclosed quote ' at line 1, column 8
          SELECT 1; SELECT 2 # SYNTAX # one statement at a time
          SELECT * FROM LB # NO_SUCH_TABLE # did you mean "lb"?
          DELETE FROM LB # NO_SUCH_TABLE # did you mean "lb"?
          INSERT INTO lb SELECT * FROM LB # NO_SUCH_TABLE # did you mean "lb"?
          SELECT * FROM sys.other # NO_SUCH_TABLE # only keys, entries and fields
          SELECT * FROM my.board # NO_SUCH_TABLE # Schema 'my' not found
          SELECT * FROM plain # WRONG_TYPE # "plain" holds a set, not a sorted set; read it as sets."plain"
          SELECT * FROM plain WHERE 1 = 0 # WRONG_TYPE # "plain" holds a set
          SELECT COUNT(*) FROM plain HAVING COUNT(*) > NULL # WRONG_TYPE # "plain" holds a set
          SELECT 1 FROM lb WHERE score > 0 OR EXISTS (SELECT 1 FROM LB x) # NO_SUCH_TABLE # did you mean "lb"?
          UPSERT INTO plain VALUES ('a', 1) # WRONG_TYPE # "plain" holds a set
          SELECT place FROM lb # NO_SUCH_COLUMN # (it is a column of leaderboards.lb)
          SELECT t.rev_rank FROM "cup:eu" t # NO_SUCH_COLUMN # (it is a column of leaderboards."cup:eu")
          DELETE FROM lb WHERE place > 3 # NO_SUCH_COLUMN # (it is a column of leaderboards.lb)
          SELECT rank FROM leaderboards.lb # NO_SUCH_COLUMN # has rev_rank
          SELECT scroe FROM lb # NO_SUCH_COLUMN # (did you mean score?)
          SELECT MEMBERS FROM leaderboards.lb # NO_SUCH_COLUMN # (did you mean member?)
          SELECT ttlms FROM sys.keys # NO_SUCH_COLUMN # (did you mean ttl_ms?)
          SELECT * FROM leaderboard.lb # NO_SUCH_TABLE # did you mean leaderboards?
          SELECT * FROM lb WHERE member = "otter" # NO_SUCH_COLUMN # single quotes: 'otter'
          INSERT INTO lb VALUES ("otter", 1) # NO_SUCH_COLUMN # single quotes: 'otter'
          SELECT other.score FROM lb # NO_SUCH_TABLE # 'other' not found
          SELECT * FROM lb LIMIT score # SYNTAX # cannot read a column of their own query
          SELECT * FROM lb LIMIT 2 - 5 # BAD_ARGUMENT # not negative
          SELECT * FROM lb ORDER BY score FETCH FIRST -1 ROWS WITH TIES # BAD_ARGUMENT # not negative
          SELECT * FROM lb FETCH FIRST ROW WITH TIES # SYNTAX # needs an ORDER BY
          SELECT * FROM lb WHERE (score, member) > (SELECT score, member FROM lb) # CARDINALITY # more than one row
          SELECT a.member, b.score FROM lb a, lb b GROUP BY a.member # SYNTAX # 'b.score' is not being grouped
          SELECT * FROM lb FOR UPDATE # UNSUPPORTED # or a transaction
          INSERT INTO lb VALUES ('a', 1) ON DUPLICATE KEY UPDATE score = 1 # UNSUPPORTED # use ON CONFLICT
          INSERT INTO lb VALUES ('a', 1) ON CONFLICT (score) DO NOTHING # SYNTAX # is (member)
          INSERT INTO lb VALUES ('a', 1), ('a', 2) ON CONFLICT DO UPDATE SET score = 1 # CARDINALITY # 'a' more than once
          UPDATE lb SET score = 0 WHERE member = 'ivy' RETURNING 1 / score # DIVISION_BY_ZERO # Division by zero
          UPDATE lb SET (member, score) = ('a', 1, 2) # SYNTAX # Expected 2 values
          CREATE TABLE lb AS SELECT 'a', 1 # TABLE_EXISTS # already exists
          CREATE TABLE t AS SELECT member, score, 1 FROM lb # SYNTAX # a member and a score
          ALTER TABLE lb RENAME TO plain # TABLE_EXISTS # "plain" already exists
          ALTER TABLE plain RENAME TO t # WRONG_TYPE # "plain" holds a set
          ALTER TABLE absent RENAME TO t # NO_SUCH_TABLE # "absent" not found
          ALTER TABLE lb ADD COLUMN name TEXT # UNSUPPORTED # (member, score, rank)
          WITH gone AS (DELETE FROM lb RETURNING *) SELECT * FROM gone # UNSUPPORTED # two statements
          SELECT * FROM lb LIMIT 2.5 # BAD_ARGUMENT # LIMIT takes a whole number
          SELECT 1 / (score - 70) FROM lb # DIVISION_BY_ZERO # Division by zero
          SELECT rank + 9223372036854775807 FROM lb # OUT_OF_RANGE # out of range
          SELECT CAST(score AS BIGINT) FROM lb # OUT_OF_RANGE # Infinity
          SELECT * FROM lb WHERE score > 'high' # BAD_CAST # Not a number: 'high'
          SELECT CAST('1e999999999' AS INTEGER) # OUT_OF_RANGE # 1e999999999
          SELECT CAST('2024-02-30' AS DATE) # BAD_DATETIME # 2024-02-30
          SELECT TIMESTAMP_SECONDS(1712345678901) # BAD_DATETIME # use TIMESTAMP_MILLIS
          SELECT REPEAT(member, 2000000000) FROM lb # LIMIT # REPEAT would make
          SELECT (SELECT score FROM lb) # CARDINALITY # more than one row
          UPDATE lb SET rank = 0 # SYNTAX # cannot be set at line 1, column 15
          UPDATE lb SET score = NULL WHERE member = 'ivy' # NULL_VALUE # score cannot be NULL
          UPDATE lb SET score = score - score # BAD_VALUE # NaN
          UPDATE lb SET member = 'gus' WHERE member = 'ivy' # DUPLICATE # 'gus' already exists
          UPDATE lb SET score = score + 9007199254740993 # OUT_OF_RANGE # CAST it to DOUBLE
          INSERT INTO lb VALUES ('a', 0.5e0), ('b', 9007199254740993) # OUT_OF_RANGE # 9007199254740993
          INSERT INTO lb VALUES ('b', '9007199254740993') # OUT_OF_RANGE # 9007199254740993
          INSERT INTO lb SELECT 'b', 90071992547409930000001 # OUT_OF_RANGE # 90071992547409930000001
          UPDATE lb SET score = GREATEST(score, 9007199254740993) WHERE rank < 2 # OUT_OF_RANGE # 9007199254740993
          UPDATE lb SET score = COALESCE(9007199254740993, 1e0) WHERE member = 'gus' # OUT_OF_RANGE # 9007199254740993
          INSERT INTO lb SELECT 'a', 9007199254740993 UNION ALL SELECT 'b', 1e0 # OUT_OF_RANGE # 9007199254740993
          INSERT INTO lb VALUES ('a', 1), ('a', 2) # DUPLICATE # 'a'
          INSERT INTO lb (member) VALUES ('a') # NULL_VALUE # both a member and a score
          INSERT INTO lb VALUES ('a') # SYNTAX # Expected 2 values
          INSERT INTO lb VALUES ('a', CURRENT_TIMESTAMP) # BAD_CAST # UNIX_SECONDS
          MERGE INTO lb USING (VALUES 1, 2) v (n) ON member = 'ivy' WHEN MATCHED THEN UPDATE SET score = n # CARDINALITY # 'ivy' more than once
          DELETE FROM leaderboards.lb # READ_ONLY # write to zsets
          TRUNCATE TABLE lb WHERE score < 80 # SYNTAX # Expected the end
          CREATE TABLE lb (member TEXT, score DOUBLE) # TABLE_EXISTS # already exists
          CREATE TABLE t (a INT) # UNSUPPORTED # INSERT or ZADD creates one
          """)
  void namesTheCauseAndChangesNothing(String statement, SqlState state, String message) {
    SqlFailure failure = failureOf(statement);

    assertThat(failure).hasMessageContaining(message);
    assertThat(failure.state()).isEqualTo(state);
    assertThat(sql.query("SELECT member, score FROM lb"))
        .containsExactly("gus|70", "ivy|90", "top|inf");
  }

  @Test
  void placesCountTheUsersOwnLines() {
    assertThat(failureOf("-- report\r\nSELECT 'a\nb', `member`\n  FROM lb WHERE oops = 1"))
        .hasMessageEndingWith("at line 4, column 17");
  }

  @Test
  void missingKeysCanBeErrors() {
    try (SqlFixture strict = new SqlFixture(new SqlOptions("*", true, true))) {
      assertThatThrownBy(() -> strict.query("SELECT * FROM absent"))
          .hasMessageContaining("\"absent\" not found");
      assertThat(strict.update("DROP TABLE IF EXISTS absent")).isZero();
      assertThat(strict.update("INSERT INTO absent SELECT 'a', COUNT(*) FROM absent")).isEqualTo(1);
    }
  }

  @Test
  void statementsPastTheLimitsAreRefused() {
    int deep = SqlLimits.MAX_NESTING;
    assertThat(sql.query("SELECT " + "(".repeat(deep) + 1 + ")".repeat(deep))).containsExactly("1");
    assertThat(failureOf("SELECT " + "(".repeat(deep + 1) + 1).state())
        .isEqualTo(SqlState.TOO_COMPLEX);
    assertThat(
            sql.query(
                "SELECT member FROM lb WHERE score = 70"
                    + " OR score = 1".repeat(SqlLimits.MAX_OPERATORS / 2 - 1)))
        .containsExactly("gus");
    assertThat(
            sql.query(
                "SELECT 1 FROM (SELECT * FROM lb WHERE score IN (70"
                    + ", -1".repeat(10_000)
                    + ")) q"))
        .hasSize(1);
    for (String piece : List.of("NOT ", "{oj ", "1 = ", "- ", "1, {limit 1}")) {
      assertThat(failureOf("SELECT " + piece.repeat(50_000)).state())
          .as(piece)
          .isEqualTo(SqlState.TOO_COMPLEX);
    }
    assertThat(failureOf("SELECT TOP 1 ".repeat(50_000)).state()).isEqualTo(SqlState.SYNTAX);
    assertThat(failureOf("SELECT 1" + ", 1".repeat(SqlLimits.MAX_COLUMNS)).state())
        .isEqualTo(SqlState.TOO_COMPLEX);
    assertThat(failureOf("SELECT 1" + " + 1".repeat(SqlLimits.MAX_OPERATORS + 1)).state())
        .isEqualTo(SqlState.TOO_COMPLEX);
    assertThat(failureOf("SELECT 1" + " ".repeat(SqlLimits.MAX_CHARACTERS)).state())
        .isEqualTo(SqlState.LIMIT);
  }

  @ParameterizedTest
  @Timeout(60)
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM k a, k b, k c WHERE a.score + b.score + c.score < 0",
        "SELECT SUM(a.rank) FROM k a, k b, k c",
        "SELECT MAX(m) FROM (SELECT MEDIAN(score) OVER (ORDER BY rank ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) m FROM k)",
        "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT COUNT(*) FROM n"
      })
  void aTimeoutStopsEndlessWork(String statement) {
    sql.fill("k", 100_000, i -> i);
    sql.prepare(statement).columns(new Cancellation());
    sql.cancellation = new Cancellation(Duration.ofMillis(300));

    assertThat(catchThrowableOfType(StoreException.class, () -> sql.query(statement)).kind())
        .isEqualTo(StoreException.Kind.TIMEOUT);
  }
}
