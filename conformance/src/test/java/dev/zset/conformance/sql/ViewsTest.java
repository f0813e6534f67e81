package dev.zset.conformance.sql;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Views across connections, prepared statements, metadata and files. cases/views.txt has the rest.
 */
class ViewsTest {
  private final String url = "jdbc:zset:mem:" + UUID.randomUUID();

  @AutoClose private Connection db;
  @TempDir Path directory;

  @BeforeEach
  void load() throws SQLException {
    db = DriverManager.getConnection(url);
    run(db, "ZADD cup 1 ann 2 bo");
    run(db, "ZADD top 9 keyed");
  }

  @Test
  void noPlanServesAKeyOrAnotherConnectionsViewOfTheSameName() throws SQLException {
    String query = "SELECT member FROM top";
    try (Connection second = DriverManager.getConnection(url + "?readOnly=true");
        Connection third = DriverManager.getConnection(url)) {
      run(db, "CREATE VIEW base AS SELECT member FROM cup WHERE score = 1");
      run(second, "CREATE VIEW base AS SELECT member FROM cup WHERE score = 2");
      run(db, "CREATE VIEW top AS SELECT * FROM base");
      run(second, "CREATE VIEW top AS SELECT * FROM base");
      for (int round = 0; round < 2; round++) {
        assertThat(List.of(run(db, query), run(second, query), run(third, query)))
            .containsExactly("ann", "bo", "keyed");
      }
      assertThat(run(db, "SELECT member FROM cup")).isEqualTo("ann, bo");
    }
  }

  @Test
  void aViewKeepsItsKeyWhenThePlanServesAnother() throws SQLException {
    run(db, "CREATE VIEW v AS SELECT member FROM cup");
    run(db, "ZADD other 1 x");
    String query = "SELECT member FROM v UNION ALL SELECT member FROM ";
    assertThat(
            List.of(
                run(db, query + "cup"),
                run(db, query + "\"top\""),
                run(db, query + "other"),
                run(db, query + "cup")))
        .containsExactly("ann, bo, ann, bo", "ann, bo, keyed", "ann, bo, x", "ann, bo, ann, bo");
  }

  @Test
  void aPreparedStatementFollowsItsView() throws SQLException {
    try (PreparedStatement query = db.prepareStatement("SELECT * FROM top")) {
      assertThat(Jdbc.rest(query.executeQuery())).isEqualTo("keyed 9 0");
      run(db, "CREATE VIEW top AS SELECT member FROM cup");
      assertThat(Jdbc.rest(query.executeQuery())).isEqualTo("ann, bo");
      assertThat(query.getMetaData().getColumnCount()).isOne();
      run(db, "CREATE OR REPLACE VIEW top AS SELECT MAX(score), 5 FROM cup");
      assertThat(query.getMetaData().getColumnCount()).isEqualTo(2);
      assertThat(Jdbc.rest(query.executeQuery())).isEqualTo("2 5");
      run(db, "DROP VIEW top");
      assertThat(Jdbc.rest(query.executeQuery())).isEqualTo("keyed 9 0");
    }
  }

  @Test
  void metadataListsAViewWithItsColumns() throws SQLException {
    run(
        db,
        "CREATE VIEW Named AS SELECT place, HGET(member, 'n') AS \"Name (full)\", CAST(score AS DECIMAL(9, 2)) AS points FROM leaderboards.cup");
    DatabaseMetaData meta = db.getMetaData();
    assertThat(Jdbc.rest(meta.getSchemas())).contains("views");
    assertThat(Jdbc.rest(meta.getTables(null, "views", "%", new String[] {"VIEW"})))
        .startsWith("null views Named VIEW");
    assertThat(Jdbc.take(meta.getColumns(null, "views", "Named", "%"), 9))
        .satisfiesExactly(
            place -> assertThat(place).contains("|place|-5|BIGINT|", "|1|NO|"),
            name -> assertThat(name).contains("|Name (full)|12|VARCHAR|", "|2|YES|"),
            points -> assertThat(points).contains("|points|3|DECIMAL|9|null|2|"));
    assertThat(Jdbc.take(meta.getColumns(null, "views", "Named", "Name (full)"), 9)).hasSize(1);
    db.setSchema("views");
    assertThat(run(db, "SELECT \"Name (full)\", points FROM \"Named\" LIMIT 1"))
        .isEqualTo("null 2.00");
  }

  @Test
  void viewsThatMultiplyAreRefused() throws SQLException {
    run(db, "CREATE VIEW inner_ AS VALUES (1)");
    run(
        db,
        "CREATE VIEW outer_ AS "
            + String.join(" UNION ALL ", Collections.nCopies(99, "TABLE inner_")));
    assertThat(run(db, "SELECT COUNT(*) FROM outer_")).isEqualTo("99");
    assertState(
        "54001",
        () -> run(db, String.join(" UNION ALL ", Collections.nCopies(11, "TABLE outer_"))));
  }

  private Connection connectWith(String script) throws IOException, SQLException {
    Properties options = new Properties();
    options.setProperty(
        "views", Files.writeString(directory.resolve("views.sql"), script).toString());
    return DriverManager.getConnection(url, options);
  }

  @Test
  void aFileGivesEachConnectionItsViews() throws Exception {
    try (Connection own =
        connectWith(
            "\ufeff-- Ours; all of them\r\nCREATE VIEW a AS SELECT member || ';' AS m FROM cup;;\r\n/* ; */ CREATE VIEW b AS\r\nSELECT MAX(m) FROM a\r\n-- End")) {
      assertThat(run(own, "SELECT * FROM b")).isEqualTo("bo;");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      DELETE FROM cup                           | 42000 | Expected CREATE VIEW at line 3, column 3
      DROP VIEW a                               | 42000 | Expected CREATE VIEW at line 3, column 3
      ZADD cup 1 x                              | 42000 | line 3
      CREATE VIEW b AS SELECT nothing_ FROM cup | 42S22 | line 3, column 27
      CREATE VIEW a AS SELECT 2                 | 42S01 | line 3, column 15
      CREATE VIEW b AS SELECT 'x                | 42000 | line 3, column 27
      """)
  void aBadFileNamesTheLine(String third, String state, String message) throws SQLException {
    assertThat(
            (Throwable)
                assertState(state, () -> connectWith("CREATE VIEW a AS\nSELECT 1;\n  " + third)))
        .hasMessageContainingAll("views.sql", message);
    assertThat(run(db, "ZCARD cup")).isEqualTo("2");
  }

  @Test
  void aMissingFileIsNamed() {
    assertThat(
            (Throwable)
                assertState("08001", () -> DriverManager.getConnection(url + "?views=nowhere.sql")))
        .hasMessageContaining("nowhere.sql");
  }
}
