package dev.zset.conformance.jar;

import dev.zset.conformance.sql.CaseFile;
import dev.zset.testservers.RedisCluster;
import java.io.IOException;
import java.sql.Connection;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every case file, through the jar alone. The cluster is what loads all that it keeps of Jedis. */
class CasesIT {
  @AutoClose private static final RedisCluster CLUSTER = RedisCluster.start();

  static List<CaseFile> cases() throws IOException {
    return CaseFile.all();
  }

  private static void run(CaseFile cases, String url) throws Exception {
    OneJar.withUnrelatedContextLoader(
        () -> {
          try (Connection connection = OneJar.driver().connect(url, new Properties())) {
            cases.run(connection);
          }
          return cases;
        });
  }

  @ParameterizedTest
  @MethodSource("cases")
  void holdsInMemory(CaseFile cases) throws Exception {
    run(cases, "jdbc:zset:mem:");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void holdsOnACluster(CaseFile cases) throws Exception {
    CLUSTER.flushAll();
    run(cases, CLUSTER.jdbcUrl());
  }
}
