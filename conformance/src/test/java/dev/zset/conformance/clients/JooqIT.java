package dev.zset.conformance.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jooq.impl.DSL.count;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.orderBy;
import static org.jooq.impl.DSL.rank;
import static org.jooq.impl.DSL.table;

import java.sql.SQLException;
import java.util.Map;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JooqIT extends ClientTest {
  private static final Table<?> BOARD = table(name("zsets", "lb"));
  private static final Field<String> MEMBER = field(name("member"), String.class);
  private static final Field<Double> SCORE = field(name("score"), Double.class);

  private DSLContext sql;

  @BeforeEach
  void createContext() {
    sql = DSL.using(dataSource, SQLDialect.DEFAULT);
  }

  @Test
  void pagesByOffsetAndByKeyset() {
    assertThat(
            sql.select(MEMBER)
                .from(BOARD)
                .orderBy(SCORE.desc(), MEMBER)
                .limit(2)
                .offset(1)
                .fetch(MEMBER))
        .containsExactly("gus", "kai");
    assertThat(
            sql.select(MEMBER)
                .from(BOARD)
                .orderBy(SCORE, MEMBER)
                .seek(70.0, "gus")
                .limit(5)
                .fetch(MEMBER))
        .containsExactly("kai", "ivy");
  }

  @Test
  void aggregatesAndRanks() {
    assertThat(sql.fetchCount(BOARD, SCORE.between(20.0, 70.0))).isEqualTo(4);
    assertThat(sql.fetchExists(BOARD, MEMBER.startsWith("i"))).isTrue();
    assertThat(sql.select(SCORE).from(BOARD).groupBy(SCORE).having(count().gt(1)).fetch(SCORE))
        .containsExactly(70.0);
    assertThat(
            sql.select(rank().over(orderBy(SCORE.desc())))
                .from(BOARD)
                .orderBy(SCORE.desc())
                .fetchInto(int.class))
        .containsExactly(1, 2, 2, 4, 5, 6);
  }

  @Test
  void writesInATransaction() throws SQLException {
    sql.transaction(
        configuration -> {
          DSLContext inside = configuration.dsl();
          inside.update(BOARD).set(SCORE, SCORE.plus(5)).where(MEMBER.eq("mo")).execute();
          inside.insertInto(BOARD, MEMBER, SCORE).values("al", 1.0).values("bo", 2.0).execute();
          inside.deleteFrom(BOARD).where(MEMBER.in("zed", "pat")).execute();
        });
    assertThat(observe("ZMSCORE lb mo al bo zed")).containsExactly("55", "1", "2", null);
  }

  @Test
  void runsCommandsAsPlainSql() {
    assertThat(sql.fetch("ZREVRANGE ? 0 0 WITHSCORES", "lb").intoMaps())
        .containsExactly(Map.of("member", "ivy", "score", 90.0));
    assertThat(sql.fetchMany("ZCARD lb")).hasSize(1);
  }

  @Test
  void readsTheSchemaFromMetadata() {
    Table<?> board = sql.meta().getSchemas("zsets").get(0).getTable("lb");
    assertThat(board.fields())
        .extracting(Field::getName)
        .containsExactly("member", "score", "rank");
    assertThat(board.field("score").getType()).isEqualTo(Double.class);
    assertThat(board.getPrimaryKey().getFields())
        .extracting(Field::getName)
        .containsExactly("member");
    assertThat(sql.selectFrom(board).fetch()).hasSize(6);
  }
}
