package dev.zset.testservers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ServersTest {
  @Test
  void restartKeepsThePortAndLosesTheData() {
    try (RedisServer server = RedisServer.start("--requirepass", "secret")) {
      server.call("ZADD", "lb", "1", "a");
      assertThat(server.call("ZRANGE", "lb", "0", "-1", "WITHSCORES")).isEqualTo("a\n1");
      server.restart();
      assertThat(server.call("CONFIG", "GET", "port")).isEqualTo("port\n" + server.port());
      assertThat(server.call("DBSIZE")).isEqualTo("0");
      assertThat(server.call("INFO", "server")).contains("_version:" + server.version());
    }
  }

  @Test
  void refusedOptionIsReportedWithTheLog() {
    assertThatThrownBy(() -> RedisServer.start("--no-such-option", "1"))
        .hasMessageContaining("no-such-option");
  }

  @Test
  void versionsCompareByMajorThenMinor() {
    Version version = new Version(7, 0, 15);
    assertThat(version.isAtLeast(6, 2)).isTrue();
    assertThat(version.isAtLeast(7, 0)).isTrue();
    assertThat(version.isAtLeast(7, 2)).isFalse();
  }
}
