package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MetaDataTest {
  private static final String[] NAME = {"TABLE_SCHEM", "TABLE_NAME"};
  private static final String[] TABLES = {"TABLE"};

  private final String url = Jdbc.freshSharedUrl();
  @AutoClose private Connection connection;
  private DatabaseMetaData meta;

  @BeforeEach
  void connect() throws SQLException {
    connection = Jdbc.withBoard(url);
    for (String command : List.of("ZADD a_b 1 m", "ZADD a雪b 1 m", "SADD tags red")) {
      rowsOf(connection, command);
    }
    meta = connection.getMetaData();
  }

  private List<String> tables(String pattern) throws SQLException {
    return rowsOf(meta.getTables(null, null, pattern, TABLES), "TABLE_NAME");
  }

  @Test
  void listsSchemasAndNoCatalogs() throws SQLException {
    assertThat(rowsOf(meta.getSchemas()))
        .containsExactly("leaderboards|null", "sys|null", "zsets|null");
    assertThat(rowsOf(meta.getSchemas("", "Z%"))).containsExactly("zsets|null");
    assertThat(rowsOf(meta.getCatalogs())).isEmpty();
    assertThat(rowsOf(meta.getTables("other", null, "%", null))).isEmpty();
  }

  @Test
  void listsSortedSetsByTypeSchemaAndName() throws SQLException {
    assertThat(rowsOf(meta.getTables(null, null, null, null), "TABLE_TYPE", NAME[0], NAME[1]))
        .containsExactly(
            "TABLE|zsets|a_b",
            "TABLE|zsets|a雪b",
            "TABLE|zsets|lb",
            "VIEW|leaderboards|a_b",
            "VIEW|leaderboards|a雪b",
            "VIEW|leaderboards|lb",
            "VIEW|sys|entries",
            "VIEW|sys|fields",
            "VIEW|sys|keys");
    assertThat(rowsOf(meta.getTableTypes())).containsExactly("TABLE", "VIEW");
  }

  @Test
  void patternsHaveWildcardsAndEscapesAndMindCase() throws SQLException {
    assertThat(tables("a_b")).containsExactly("a_b", "a雪b");
    assertThat(tables("a" + meta.getSearchStringEscape() + "_b")).containsExactly("a_b");
    assertThat(tables("l%")).containsExactly("lb");
    assertThat(tables("LB")).isEmpty();
    assertThat(tables("l*")).isEmpty();
    assertThat(tables("tags")).isEmpty();
  }

  @Test
  void theKeyPatternHidesOtherKeys() throws SQLException {
    try (Connection narrow = DriverManager.getConnection(url + "?keyPattern=a*")) {
      meta = narrow.getMetaData();
      assertThat(tables("%b")).containsExactly("a_b", "a雪b");
      assertThat(tables("lb")).isEmpty();
    }
  }

  @Test
  void aNamedTableCostsRedisNoScan() throws SQLException {
    try (RedisServer redis = RedisServer.start();
        Connection remote = Jdbc.withBoard(redis.jdbcUrl())) {
      meta = remote.getMetaData();
      assertThat(tables("lb")).containsExactly("lb");
      assertThat(rowsOf(meta.getColumns(null, "zsets", "lb", "%"))).hasSize(3);
      assertThat(rowsOf(meta.getPrimaryKeys(null, "zsets", "lb"))).hasSize(1);
      assertThat(rowsOf(meta.getTables(null, "sys", "%", null))).hasSize(3);
      assertThat(redis.call("INFO", "commandstats")).doesNotContain("cmdstat_scan");
      assertThat(tables("%")).containsExactly("lb");
      assertThat(redis.call("INFO", "commandstats")).contains("cmdstat_scan");
    }
  }

  @Test
  void describesColumns() throws SQLException {
    assertThat(
            rowsOf(
                meta.getColumns(null, "ZSETS", "lb", null),
                "ORDINAL_POSITION",
                "COLUMN_NAME",
                "DATA_TYPE",
                "TYPE_NAME",
                "IS_NULLABLE",
                "IS_GENERATEDCOLUMN"))
        .containsExactly(
            "1|member|12|VARCHAR|NO|NO", "2|score|8|DOUBLE|NO|NO", "3|rank|-5|BIGINT|NO|YES");
    assertThat(rowsOf(meta.getColumns(null, null, "lb", "%RANK"), NAME[0], "COLUMN_NAME"))
        .containsExactly("leaderboards|rev_rank", "zsets|rank");
    assertThat(rowsOf(meta.getColumns(null, "sys", "keys", "ttl_ms"), "NULLABLE"))
        .containsExactly("1");
  }

  @Test
  void describesKeysAndIndexesOfATableNamedExactly() throws SQLException {
    assertThat(rowsOf(meta.getPrimaryKeys(null, null, "a_b")))
        .containsExactly("null|zsets|a_b|member|1|primary");
    assertThat(rowsOf(meta.getPrimaryKeys(null, "sys", "entries"), "COLUMN_NAME", "KEY_SEQ"))
        .containsExactly("key|1", "member|2");
    assertThat(rowsOf(meta.getBestRowIdentifier(null, "zsets", "lb", 0, true), "COLUMN_NAME"))
        .containsExactly("member");
    String[] index = {"NON_UNIQUE", "COLUMN_NAME", "ASC_OR_DESC", "CARDINALITY"};
    assertThat(rowsOf(meta.getIndexInfo(null, "leaderboards", "lb", false, true), index))
        .containsExactly("false|member|null|6", "true|score|D|null");
    assertThat(rowsOf(meta.getIndexInfo(null, "zsets", "lb", true, true))).hasSize(1);
  }

  @Test
  void privilegesFollowTheTableAndTheConnection() throws SQLException {
    assertThat(rowsOf(meta.getTablePrivileges(null, null, "lb"), NAME[0], "PRIVILEGE"))
        .containsExactly(
            "leaderboards|SELECT", "zsets|DELETE", "zsets|INSERT", "zsets|SELECT", "zsets|UPDATE");
    assertThat(rowsOf(meta.getColumnPrivileges(null, "zsets", "lb", "rank"), "PRIVILEGE"))
        .containsExactly("SELECT");
    connection.setReadOnly(true);
    assertThat(rowsOf(meta.getTablePrivileges(null, "zsets", "lb"), "PRIVILEGE"))
        .containsExactly("SELECT");
  }

  @Test
  void resultsHaveTheColumnsThatH2sHave() throws Exception {
    try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:")) {
      int compared = 0;
      for (Method method : DatabaseMetaData.class.getMethods()) {
        if (method.getReturnType() == ResultSet.class) {
          List<String> expected = columnsOf(method, h2.getMetaData());
          expected.remove("VALUE"); // H2's own addition to getClientInfoProperties.
          assertThat(columnsOf(method, meta)).as(method.getName()).isEqualTo(expected);
          compared++;
        }
      }
      assertThat(compared).isEqualTo(26);
    }
  }

  private static List<String> columnsOf(Method method, DatabaseMetaData source) throws Exception {
    Object[] arguments = JdbcSurfaceTest.argumentsFor(method, "lb");
    ResultSetMetaData columns = ((ResultSet) method.invoke(source, arguments)).getMetaData();
    List<String> labels = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      // JDBC gives the reserved columns no names.
      labels.add(columns.getColumnLabel(i).replaceAll("RESERVED.*", ""));
    }
    return labels;
  }
}
