package dev.zset.redis.internal.routing;

import static dev.zset.redis.internal.Fixtures.address;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.keys;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.readAndAddOne;
import static dev.zset.redis.internal.Fixtures.rows;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.Fixtures;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Store;
import dev.zset.testservers.Await;
import dev.zset.testservers.RedisCluster;
import dev.zset.testservers.RedisSentinel;
import dev.zset.testservers.RedisServer;
import java.util.List;
import org.junit.jupiter.api.Test;

/** With readFrom=replica, queries go to replicas, and all that a write reads to the master. */
class ReplicaReadsTest {
  private static final RedisConfig.Preferences FROM_REPLICAS =
      new RedisConfig.Preferences("reports", true, true);

  @Test
  void behindSentinel() {
    try (RedisSentinel servers = RedisSentinel.start()) {
      Await.until(
          "the Sentinel has heard from the replica",
          () ->
              servers
                  .sentinel()
                  .call("SENTINEL", "REPLICAS", RedisSentinel.MASTER_NAME)
                  .contains("master-link-status\nok"));
      check(at(servers), servers.master(), servers.replica());
    }
  }

  @Test
  void inACluster() {
    try (RedisCluster cluster = RedisCluster.start()) {
      RedisServer master = cluster.masterOf("b");
      RedisServer replica = cluster.startReplica(master);
      // A replica is announced only once it has taken in a write.
      master.call("ZADD", "b", "0", "a");
      Await.until(
          "the replica is announced",
          () -> master.call("CLUSTER", "SLOTS").contains("\n" + replica.port() + "\n"));
      check(at(cluster).with(s -> s.seeds = List.of(address(master.port()))), master, replica);
    }
  }

  private static void check(Fixtures.Setup setup, RedisServer master, RedisServer replica) {
    try (Store store = setup.with(s -> s.preferences = FROM_REPLICAS).open()) {
      store.write(put("b", "a", 1), never());
      store.write(readAndAddOne("b", "a", () -> {}), never());
      assertThat(replica.callsOf("ZRANK")).isZero();
      Await.until(
          "the replica has it", () -> rows(store, whole("b", 0)).equals(List.of("a=2@0/0")));
      assertThat(keys(store, "*")).containsExactly("b");
      assertThat(master.callsOf("ZRANGE") + master.callsOf("SCAN")).isZero();
      assertThat(replica.callsOf("SCAN")).isEqualTo(1);

      store.begin(Isolation.READ_COMMITTED);
      store.write(put("b", "c", 3), never());
      assertThat(rows(store, whole("b", 0))).containsExactly("a=2@0/1", "c=3@1/0");
      assertThat(master.callsOf("ZRANGE")).isEqualTo(1);
      store.rollback();

      replica.kill();
      assertThat(rows(store, whole("b", 0))).containsExactly("a=2@0/0");
    }
  }
}
