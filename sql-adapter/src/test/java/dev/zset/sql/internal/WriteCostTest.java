package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Write;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each write hands to the store, and how much it reads first. */
class WriteCostTest {
  @AutoClose final SqlFixture sql = new SqlFixture();

  @BeforeEach
  void load() {
    sql.fill("k", 1000, i -> i);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          DELETE FROM k WHERE score BETWEEN 10 AND 509 # RemoveByScore # 500 # 0
          DELETE FROM k WHERE rank < 900 # RemoveByRank # 900 # 0
          DELETE FROM k WHERE rank > 989.5 # RemoveByRank # 10 # 0
          DELETE FROM k WHERE member IN ('m0000001', 'x') # Remove # 1 # 0
          TRUNCATE TABLE k # RemoveByRank # 1000 # 0
          DROP TABLE k # RemoveByRank # 1000 # 0
          UPDATE k SET score = score + 5 WHERE member = 'm0000001' # Increment # 1 # 0
          UPDATE k SET score = score - 0.5 WHERE member = 'nobody' # Increment # 0 # 0
          UPDATE k SET score = 1 WHERE member = 'm0000001' # Replace # 1 # 0
          UPDATE k SET score = 1 WHERE member = 'nobody' # Replace # 0 # 0
          INSERT INTO k VALUES ('a', 1), ('b', 2) # Insert # 2 # 0
          UPSERT INTO k VALUES ('a', 1), ('m0000001', 2) # Put # 2 # 0
          MERGE INTO k KEY (member) VALUES ('a', 1) # Put # 1 # 0
          INSERT INTO k VALUES ('a', 1), ('m0000001', 2) ON CONFLICT DO NOTHING # PutIf # 1 # 0
          INSERT INTO k VALUES ('m0000009', 2) ON CONFLICT (member) DO UPDATE SET score = GREATEST(k.score, EXCLUDED.score) # PutIf # 1 # 0
          INSERT INTO k VALUES ('m0000009', 12) ON CONFLICT (member) DO UPDATE SET score = excluded.score WHERE k.score > excluded.score # PutIf # 0 # 0
          INSERT INTO k VALUES ('a', 2) ON CONFLICT (member) DO UPDATE SET score = excluded.score # Put # 1 # 0
          INSERT INTO k VALUES ('a', 2) ON CONFLICT (member) DO UPDATE SET score = k.score + excluded.score # Increment # 1 # 0
          INSERT INTO k VALUES ('a', 2) ON CONFLICT (member) DO UPDATE SET score = score + 2 # Increment # 1 # 0
          INSERT INTO k VALUES ('m0000009', 2) ON CONFLICT (member) DO UPDATE SET score = score + 3 # Computed # 1 # 1
          UPDATE k SET score = 1, rank = 7 WHERE member = 'm0000001' # Replace # 1 # 0
          DELETE FROM k ORDER BY score DESC LIMIT 5 # RemoveByRank # 5 # 0
          DELETE FROM k WHERE member IN (SELECT member FROM k ORDER BY score LIMIT 5 OFFSET 2) # RemoveByRank # 5 # 0
          DELETE FROM k USING (VALUES 'm0000001', 'm0000001') v (m) WHERE m = member # Computed # 1 # 2
          DELETE FROM k WHERE score < 2 OR score > 997 # Computed # 4 # 4
          DELETE FROM k WHERE rank = -1 # Computed # 0 # 0
          UPDATE k SET score = score * 2 WHERE rank < 3 # Computed # 3 # 3
          UPDATE k SET score = score + 1 WHERE member = 'm0000005' AND score < 5 # Computed # 0 # 1
          """)
  void becomesTheCheapestWrite(String statement, String kind, long rowCount, long entriesRead) {
    assertThat(sql.update(statement)).isEqualTo(rowCount);
    assertThat(sql.store.writes)
        .singleElement()
        .extracting(write -> write.getClass().getSimpleName())
        .isEqualTo(kind);
    assertThat(sql.store.entries).isEqualTo(entriesRead);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          DELETE FROM k WHERE member = (SELECT member FROM k ORDER BY score LIMIT 1) RETURNING * # Pop # m0000000|0|0
          DELETE FROM k ORDER BY score DESC LIMIT 1 RETURNING score, member # Pop # 999|m0000999
          UPDATE k SET score = score + 5 WHERE member = 'm0000001' RETURNING score # Increment # 6
          INSERT INTO k VALUES ('a', 2) ON CONFLICT DO UPDATE SET score = score + excluded.score RETURNING score # Increment # 2
          """)
  void returnsRowsFromOneCommand(String statement, String kind, String row) {
    assertThat(sql.query(statement)).containsExactly(row);
    assertThat(sql.store.writes)
        .singleElement()
        .extracting(write -> write.getClass().getSimpleName())
        .isEqualTo(kind);
  }

  @Test
  void parametersGiveTheSameWrites() {
    sql.update("UPDATE k SET score = score + ? WHERE member = ?", "2.5", "m0000001");
    assertThat(sql.store.writes).singleElement().isInstanceOf(Write.Increment.class);
    assertThat(sql.query("SELECT score FROM k WHERE member = 'm0000001'")).containsExactly("3.5");

    sql.update("DELETE FROM k WHERE score >= ?", 10L);
    assertThat(sql.store.writes).singleElement().isInstanceOf(Write.RemoveByScore.class);
  }

  @Test
  void aBadElementOfABatchFailsAlone() {
    List<List<Object>> batch =
        List.of(List.of("a", 1), List.of("b", Double.NaN), List.of("a", 2), List.of("c", 3));

    List<Outcome<Long>> outcomes =
        sql.prepare("INSERT INTO t VALUES (?, ?)").updateAll(batch, sql.execution());

    assertThat(outcomes)
        .extracting(outcome -> outcome instanceof Outcome.Success)
        .containsExactly(true, false, false, true);
    assertThat(sql.query("SELECT member, score FROM t")).containsExactly("a|1", "c|3");
  }
}
