package dev.zset.conformance.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.zset.conformance.jar.OneJar;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class HikariIT extends ClientTest {
  private static HikariDataSource pool(DataSource source, Consumer<HikariConfig> settings) {
    HikariConfig config = new HikariConfig();
    config.setDataSource(source);
    config.setMaximumPoolSize(3);
    settings.accept(config);
    return new HikariDataSource(config);
  }

  private static void addPoint(DataSource pool) throws SQLException {
    try (Connection connection = pool.getConnection();
        PreparedStatement add =
            connection.prepareStatement("UPDATE lb SET score = score + ? WHERE member = ?");
        PreparedStatement page =
            connection.prepareStatement("SELECT member FROM lb ORDER BY score DESC LIMIT ?")) {
      add.setInt(1, 1);
      add.setString(2, "ivy");
      assertThat(add.executeUpdate()).isEqualTo(1);
      page.setLong(1, 2);
      assertThat(column(page.executeQuery(), 1)).containsExactly("ivy", "kai");
    }
  }

  @Test
  void manyThreadsOnFewConnectionsLoseNoUpdate() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try (HikariDataSource pool = pool(dataSource, config -> {})) {
      Callable<Void> request =
          () -> {
            addPoint(pool);
            return null;
          };
      for (Future<Void> done : threads.invokeAll(Collections.nCopies(1000, request))) {
        done.get();
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(observe("ZSCORE lb ivy")).containsExactly("1090");
  }

  @Test
  void aReturnedConnectionIsRolledBackAndReset() throws SQLException {
    Consumer<HikariConfig> settings =
        config -> {
          config.setMaximumPoolSize(1);
          config.setSchema("zsets");
        };
    try (HikariDataSource pool = pool(dataSource, settings)) {
      try (Connection connection = pool.getConnection()) {
        connection.setAutoCommit(false);
        connection.createStatement().execute("DELETE FROM lb");
        connection.setSchema("leaderboards");
        connection.setNetworkTimeout(Runnable::run, 60_000);
      }
      try (Connection connection = pool.getConnection()) {
        connection.setReadOnly(true);
      }
      addPoint(pool);
    }
  }

  @Test
  void anUnsupportedFeatureDoesNotCostTheTransaction() throws SQLException {
    try (HikariDataSource pool = pool(dataSource, config -> config.setAutoCommit(false));
        Connection connection = pool.getConnection()) {
      connection.createStatement().execute("DELETE FROM lb WHERE member = 'mo'");
      ResultSet rows = connection.createStatement().executeQuery("SELECT 1");
      assertThatThrownBy(rows::deleteRow).isInstanceOf(SQLFeatureNotSupportedException.class);
      connection.commit();
    }
    assertThat(observe("ZCARD lb")).containsExactly("5");
  }

  @Test
  void aReadOnlyUrlStaysReadOnlyInAPoolThatKnowsNothingOfIt() throws SQLException {
    try (HikariDataSource pool = pool(OneJar.dataSource(url + "?readOnly=true"), config -> {})) {
      assertThatThrownBy(() -> addPoint(pool)).hasFieldOrPropertyWithValue("SQLState", "25006");
    }
  }
}
