package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.store.internal.Cancellation;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PlanCacheTest {
  @AutoClose final SqlFixture first = new SqlFixture();
  @AutoClose final SqlFixture second = new SqlFixture();

  private static Plan planOf(SqlFixture sql, String statement, Object... arguments) {
    ParsedStatement text = ParsedStatement.of(statement, new Cancellation());
    return new Planner((DefaultSqlSession) sql.session, text, Schema.ZSETS)
        .planFor(new Bindings(text.slots(), List.of(arguments)), new Cancellation());
  }

  @Test
  void connectionsAndLiteralsShareAPlan() {
    Plan plan = planOf(first, "SELECT * FROM shared WHERE score > 1.5 AND member IN ('a') LIMIT 3");

    assertThat(
            planOf(
                second,
                "SELECT * FROM shared /* again */ WHERE score > -7.25 AND member IN ('b', 'c') LIMIT 9;"))
        .isSameAs(plan);
    assertThat(
            planOf(
                second,
                "SELECT * FROM shared WHERE score > ? AND member IN (?, ?) LIMIT ?",
                0.5,
                "a",
                "b",
                1))
        .isSameAs(plan);
    assertThat(planOf(second, "SELECT * FROM other WHERE score > 1.5 AND member IN ('a') LIMIT 3"))
        .isSameAs(plan);
    assertThat(
            planOf(
                second,
                "SELECT * FROM leaderboards.shared WHERE score > 1.5 AND member IN ('a') LIMIT 3"))
        .isNotSameAs(plan);
  }

  @Test
  void theCacheIsBoundedAndKeepsWhatIsInUse() {
    // What other tests used often would be kept at the cost of anything new.
    PlanCache.clear();
    PlanCache.Key oldest = new PlanCache.Key("oldest", Schema.ZSETS, true, TableKinds.STANDARD);
    PlanCache.Key busy = new PlanCache.Key("busy", Schema.ZSETS, true, TableKinds.STANDARD);
    PlanCache.add(oldest);
    PlanCache.Plans plans = PlanCache.add(busy);
    for (int i = 0; i < 20_000; i++) {
      PlanCache.add(new PlanCache.Key("filler " + i, Schema.ZSETS, true, TableKinds.STANDARD));
      if (i % 1000 == 0) {
        assertThat(PlanCache.find(busy)).isSameAs(plans);
      }
    }
    assertThat(PlanCache.find(oldest)).isNull();
  }

  @Test
  void aHugeStatementIsNotKeptAndEvictsNothing() {
    PlanCache.Key small = new PlanCache.Key("small", Schema.ZSETS, true, TableKinds.STANDARD);
    PlanCache.Key huge =
        new PlanCache.Key("x".repeat(1_000_000), Schema.ZSETS, true, TableKinds.STANDARD);
    PlanCache.Plans plans = PlanCache.add(small);
    PlanCache.add(huge);
    assertThat(PlanCache.find(huge)).isNull();
    assertThat(PlanCache.find(small)).isSameAs(plans);
  }

  @Test
  void aJoinIsPlannedAgainWhenItsSidesChangeSize() {
    String join = "SELECT COUNT(*) FROM a JOIN b USING (member)";
    first.fill("a", 10, i -> i);
    first.fill("b", 50_000, i -> i);
    assertThat(first.query(join)).containsExactly("10");
    assertThat(first.store.entries).isEqualTo(20);

    first.fill("a", 50_000, i -> i);
    first.update("DELETE FROM b WHERE rank >= 5");
    assertThat(first.query(join)).containsExactly("5");
    assertThat(first.store.entries).isEqualTo(10);
  }

  @Test
  void aPlanOutlivesItsKey() {
    String count = "SELECT COUNT(*) FROM comes_and_goes";
    assertThat(first.query(count)).containsExactly("0");
    first.raw("ZADD comes_and_goes 1 a");
    assertThat(first.query(count)).containsExactly("1");
    first.raw("DEL comes_and_goes");
    first.raw("SADD comes_and_goes a");
    assertThatThrownBy(() -> first.query(count)).hasMessageContaining("holds a set");
    assertThat(first.warnings).singleElement().asString().contains("\"comes_and_goes\"");
  }
}
