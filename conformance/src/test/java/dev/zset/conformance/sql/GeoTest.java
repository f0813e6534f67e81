package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.zset.conformance.Jdbc;
import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** SQL's geo functions against a real Redis's own commands. */
class GeoTest {
  private static final int CIRCLES = Integer.getInteger("geo.circles", 200);
  private static final double MAX_LATITUDE = 85.05112878;

  @AutoClose private static final RedisServer redis = RedisServer.start();

  private final Random random = new Random(1);

  /** Half of all places crowd along the date line or the map's ends, and some lie on them. */
  private double degrees(double max) {
    double fromEdge = random.nextInt(30) == 0 ? 0 : max * Math.pow(10, -random.nextDouble(5));
    return random.nextBoolean()
        ? random.nextDouble(-max, max)
        : (random.nextBoolean() ? 1 : -1) * (max - fromEdge);
  }

  private Connection connectWithPlaces() throws SQLException {
    Connection connection = DriverManager.getConnection(redis.jdbcUrl());
    StringBuilder add = new StringBuilder("GEOADD places");
    for (int i = 0; i < 1000; i++) {
      add.append(' ')
          .append(degrees(180))
          .append(' ')
          .append(degrees(MAX_LATITUDE))
          .append(" p")
          .append(i);
    }
    Jdbc.run(connection, add.toString());
    return connection;
  }

  @Test
  void positionsAndDistancesAreRedis() throws SQLException {
    try (Connection db = connectWithPlaces()) {
      List<String> found =
          Jdbc.query(
              db,
              "GEOSEARCH places FROMLONLAT 4.9 52.37 BYRADIUS 5000000 m ASC WITHDIST WITHCOORD");
      List<String> rows =
          Jdbc.query(
              db,
              "SELECT member, GEO_DISTANCE(score, 4.9, 52.37), GEO_LONGITUDE(score), GEO_LATITUDE(score) FROM places"
                  + " WHERE GEO_DISTANCE(score, 4.9, 52.37) <= 5000000 AND GEO_LATITUDE(score) < 70 ORDER BY 2");
      assertThat(rows).hasSizeGreaterThan(10);
      for (String row : rows) {
        String[] cells = row.split("\\|", -1);
        int at = found.indexOf(cells[0]);
        assertThat(Double.parseDouble(cells[1]))
            .isCloseTo(Double.parseDouble(found.get(at + 1)), within(0.0001));
        assertThat(Double.parseDouble(cells[2]))
            .isCloseTo(Double.parseDouble(found.get(at + 2)), within(1e-13));
        assertThat(Double.parseDouble(cells[3]))
            .isCloseTo(Double.parseDouble(found.get(at + 3)), within(1e-13));
      }
    }
  }

  @Test
  void theCoverLosesNoPlaceThatAWholeScanFinds() throws SQLException {
    String sql = "SELECT member FROM places WHERE GEO_DISTANCE(score, ?, ?) <= ?";
    try (Connection pushed = connectWithPlaces();
        Connection plain = DriverManager.getConnection(redis.jdbcUrl() + "?pushDown=false")) {
      int withRows = 0;
      for (int i = 0; i < CIRCLES; i++) {
        double[] circle = {
          degrees(180),
          degrees(i % 2 == 0 ? 90 : MAX_LATITUDE),
          Math.pow(10, random.nextDouble(3, 7.4))
        };
        List<String> expected = members(plain, sql, circle);
        assertThat(members(pushed, sql, circle)).as(Arrays.toString(circle)).isEqualTo(expected);
        withRows += expected.isEmpty() ? 0 : 1;
      }
      assertThat(withRows).isGreaterThan(CIRCLES / 3);
    }
  }

  private static List<String> members(Connection db, String sql, double[] circle)
      throws SQLException {
    try (PreparedStatement query = db.prepareStatement(sql)) {
      for (int i = 0; i < circle.length; i++) {
        query.setDouble(i + 1, circle[i]);
      }
      return Jdbc.take(query.executeQuery(), Integer.MAX_VALUE);
    }
  }
}
