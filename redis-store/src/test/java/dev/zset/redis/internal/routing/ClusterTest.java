package dev.zset.redis.internal.routing;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.address;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.bytes;
import static dev.zset.redis.internal.Fixtures.fill;
import static dev.zset.redis.internal.Fixtures.inBackground;
import static dev.zset.redis.internal.Fixtures.increment;
import static dev.zset.redis.internal.Fixtures.keys;
import static dev.zset.redis.internal.Fixtures.members;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.outcomes;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.readAndAddOne;
import static dev.zset.redis.internal.Fixtures.result;
import static dev.zset.redis.internal.Fixtures.rows;
import static dev.zset.redis.internal.Fixtures.scored;
import static dev.zset.redis.internal.Fixtures.split;
import static dev.zset.redis.internal.Fixtures.take;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.Fixtures;
import dev.zset.redis.internal.config.Address;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import dev.zset.testservers.RedisCluster;
import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ClusterTest {
  private static RedisCluster cluster;
  private Store store;

  @BeforeAll
  static void start() {
    cluster = RedisCluster.start();
    for (RedisServer node : cluster.masters()) {
      addUser(node, "reader", "~* +@read +@connection");
      addUser(node, "tenant", "~m00001* +@read +@connection");
    }
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @BeforeEach
  void connect() {
    cluster.flushAll();
    store = at(cluster).open();
  }

  @AfterEach
  void disconnect() {
    store.close();
  }

  private List<String> spreadKeys(int count) {
    List<String> names = members(0, count);
    List<Write> writes = names.stream().map(name -> put(name, "a", 1)).toList();
    assertThat(outcomes(store.writeAll(writes, never()))).containsOnly("1");
    return names;
  }

  private static String scoreOnServer(String key) {
    return cluster.masterOf(key).call("ZSCORE", key, "a");
  }

  @Test
  void readsAndListingsSpanAllMastersEvenWithoutClusterSlots() {
    List<String> names = spreadKeys(300);
    assertThat(cluster.masters()).noneMatch(node -> node.call("DBSIZE").equals("0"));
    try (Store reader = at(cluster).as("reader").open();
        Store tenant = at(cluster).as("tenant").open()) {
      for (Store each : List.of(store, reader)) {
        StoreView view = each.read(never());
        assertThat(view.summarize(names.stream().map(Text::encode).toList()))
            .hasSize(300)
            .containsOnly(new SetSummary(1, 1, 1, -1));
        assertThat(view.scanAll(names.stream().map(name -> whole(name, 0)).toList()))
            .allSatisfy(cursor -> assertThat(rows(cursor, true)).containsExactly("a=1@0/0"));
        assertThat(keys(each, "*")).containsExactlyInAnyOrderElementsOf(names);
      }
      assertThat(keys(tenant, "m00001*")).containsExactlyInAnyOrderElementsOf(members(100, 200));
    }
  }

  @Test
  void rawKeyspaceCommandsCoverAllMasters() {
    List<String> names = spreadKeys(100);
    assertThat(raw(store, "DBSIZE")).isEqualTo("100");
    assertThat(raw(store, "KEYS *").split(" ", -1)).containsExactlyInAnyOrderElementsOf(names);
    Set<String> scanned = new HashSet<>();
    String cursor = "0";
    do {
      List<String> reply = List.of(raw(store, "SCAN " + cursor).trim().split(" ", -1));
      cursor = reply.get(0);
      scanned.addAll(reply.subList(1, reply.size()));
    } while (!cursor.equals("0"));
    assertThat(scanned).containsExactlyInAnyOrderElementsOf(names);
    assertThat(raw(store, "FLUSHDB")).isEqualTo("OK");
    assertThat(cluster.masters()).allMatch(node -> node.call("DBSIZE").equals("0"));
  }

  @Test
  void flushThatOnlySomeMastersRanSaysSo() {
    spreadKeys(30);
    RedisServer refusing = cluster.masters().get(1);
    for (RedisServer node : cluster.masters()) {
      addUser(node, "sweeper", node == refusing ? "~* +@all -flushall" : "~* +@all");
    }
    try (Store sweeper = at(cluster).as("sweeper").open();
        Store reader = at(cluster).as("reader").open()) {
      assertFails(Kind.PERMISSION, () -> raw(reader, "FLUSHALL"));
      assertFails(Kind.OUTCOME_UNKNOWN, () -> raw(sweeper, "FLUSHALL"))
          .hasMessageContainingAll("2 of the 3 masters", "NOPERM");
    }
    assertThat(cluster.masters())
        .filteredOn(node -> !node.call("DBSIZE").equals("0"))
        .containsExactly(refusing);
  }

  @Test
  void otherRawCommandsFindTheirMasterInOrder() {
    for (String key : List.of("a", "b", "c")) {
      List<List<byte[]>> batch =
          List.of(split("EVAL redis.call('SET',KEYS[1],5) 1 " + key), split("INCR " + key));
      assertThat(outcomes(store.executeAll(batch, never()))).containsExactly("nil", "6");
    }
    assertFails(Kind.UNSUPPORTED, () -> raw(store, "ZUNION 2 a b"))
        .hasMessageStartingWith("CROSSSLOT");
  }

  @Test
  void scanFollowsItsSlotThroughEachStageOfAMove() {
    fill(cluster.masterOf("lb"), "lb", 1000, i -> Math.floorDiv(i, 100));
    EntryCursor cursor = store.read(never()).scan(whole("lb", 50));
    List<String> seen = take(cursor, 200);
    RedisCluster.SlotMove move = cluster.beginMove("lb");
    seen.addAll(take(cursor, 200));
    move.moveKeys();
    seen.addAll(take(cursor, 200));
    move.finish();
    seen.addAll(take(cursor, 1000));
    assertThat(seen).isEqualTo(members(0, 1000));
  }

  @Test
  void writesApplyOnceDuringAndAfterAMove() {
    store.write(put("hot", "a", 0), never());
    RedisCluster.SlotMove move = cluster.beginMove("hot");
    AtomicBoolean moved = new AtomicBoolean();
    Runnable moveOnce =
        () -> {
          if (!moved.getAndSet(true)) {
            move.moveKeys();
          }
        };
    store.write(readAndAddOne("hot", "a", moveOnce), never());
    store.write(increment("hot", "a", 1), never());
    store.begin(Isolation.READ_COMMITTED);
    store.write(increment("hot", "a", 1), never());
    store.commit();
    move.finish();
    store.writeAll(List.of(increment("hot", "a", 1), increment("hot", "a", 1)), never());
    assertThat(scoreOnServer("hot")).isEqualTo("5");
  }

  @Test
  void listingFindsAKeyThatMovesToAMasterAlreadyScanned() {
    List<String> names = spreadKeys(30);
    RedisServer last = cluster.masters().get(2);
    String mover =
        names.stream().filter(n -> cluster.masterOf(n) == last).findFirst().orElseThrow();
    Iterator<byte[]> keys = store.read(never()).keys(bytes("*"));
    List<String> listed = new ArrayList<>(List.of(Text.decode(keys.next())));
    cluster.moveSlot(mover);
    keys.forEachRemaining(key -> listed.add(Text.decode(key)));
    assertThat(listed).containsExactlyInAnyOrderElementsOf(names);
  }

  @Test
  void transactionWritesOneSlotAndReadsAny() {
    store.write(put("elsewhere", "a", 7), never());
    store.begin(Isolation.READ_COMMITTED);
    store.write(put("{cup}:day", "a", 1), never());
    assertFails(Kind.UNSUPPORTED, () -> store.write(put("elsewhere", "a", 1), never()))
        .hasMessageContainingAll("elsewhere", "{cup}:day", "hash tag");
    store.write(
        new Write.Computed(
            bytes("{cup}:week"),
            view -> {
              Entry source = view.lookUp(bytes("elsewhere"), split("a"), false).get(0);
              return new Changes(List.of(), List.of(scored("a", source.score())), 1);
            }),
        never());
    store.commit();
    assertThat(Stream.of("{cup}:day", "{cup}:week", "elsewhere").map(ClusterTest::scoreOnServer))
        .containsExactly("1", "7", "7");
  }

  @Test
  void transactionFollowsItsSlotIfItWatchesNothing() {
    store.write(put("moving", "a", 1), never());
    store.begin(Isolation.READ_COMMITTED);
    store.write(increment("moving", "a", 1), never());
    store.write(put("{moving}:2", "a", 7), never());
    cluster.moveSlot("moving");
    store.commit();
    assertThat(Stream.of("moving", "{moving}:2").map(ClusterTest::scoreOnServer))
        .containsExactly("2", "7");
  }

  @Test
  void transactionWhoseSlotMovesIsAConflict() {
    store.write(put("board", "a", 1), never());
    store.begin(Isolation.READ_COMMITTED);
    store.write(Fixtures.readAndAddOne("board", "a", () -> {}), never());
    cluster.moveSlot("board");
    store.write(put("{board}:2", "a", 1), never());
    assertFails(Kind.CONFLICT, store::commit);
    assertThat(scoreOnServer("board")).isEqualTo("1");
  }

  @Test
  void announcedAddressesAreMapped() {
    RedisServer owner = cluster.masterOf("far");
    try (Relay tunnel = new Relay(owner);
        Store mapped =
            at(cluster)
                .with(s -> s.addressMap = Map.of(address(owner.port()), address(tunnel.port())))
                .open()) {
      raw(mapped, "ZADD far 1 a");
      assertThat(tunnel.commands()).contains("ZADD far 1 a");
    }
  }

  @Test
  void standaloneUrlIsToldOfTheCluster() {
    assertFails(Kind.CANNOT_CONNECT, () -> at(cluster.masters().get(0).port()).open())
        .hasMessageContaining("jdbc:zset:redis-cluster://");
  }

  @Test
  void scanAndWritesFollowAFailoverOfTheOnlySeed() throws Throwable {
    try (RedisCluster own = RedisCluster.start();
        Store client = at(own).open()) {
      RedisServer master = own.masters().get(0);
      assertThat(own.masterOf("b")).isSameAs(master);
      fill(master, "b", 1000, i -> i);
      RedisServer replica = own.startReplica(master);
      EntryCursor cursor = client.read(never()).scan(whole("b", 50));
      assertThat(take(cursor, 100)).isEqualTo(members(0, 100));

      master.kill();
      CompletableFuture<List<String>> rest = inBackground(() -> take(cursor, 1000));
      replica.call("CLUSTER", "FAILOVER", "TAKEOVER");
      assertThat(result(rest)).isEqualTo(members(100, 1000));
      assertThat(raw(client, "ZADD b 1 a")).isEqualTo("1");

      replica.kill();
      client.setNetworkTimeout(Duration.ofMillis(300));
      assertFails(Kind.CONNECTION_LOST, () -> raw(client, "ZCARD b"));
      assertFails(Kind.OUTCOME_UNKNOWN, () -> raw(client, "FLUSHALL"))
          .hasMessageContaining("2 of the 3 masters");
    }
  }

  @Test
  void hostIsMappedWithAllItsPorts() {
    Address unreachable = new Address("127.0.0.2", Address.ANY_PORT);
    Fixtures.Setup setup =
        at(cluster).with(s -> s.addressMap = Map.of(unreachable, address(Address.ANY_PORT)));
    for (RedisServer node : cluster.masters()) {
      setup.seeds = List.of(new Address(unreachable.host(), node.port()));
      try (Store mapped = setup.open()) {
        assertThat(raw(mapped, "DBSIZE")).isEqualTo("0");
      }
    }
  }

  @Test
  void busySeedDoesNotHideAHealthyOne() {
    RedisServer healthy = cluster.masterOf("b");
    RedisServer busy =
        cluster.masters().stream().filter(node -> node != healthy).findFirst().orElseThrow();
    Runnable endScript = busy.makeBusy();
    try (Store own =
        at(cluster)
            .with(s -> s.seeds = List.of(address(busy.port()), address(healthy.port())))
            .open()) {
      assertThat(raw(own, "ZADD b 1 a")).isEqualTo("1");
    } finally {
      endScript.run();
    }
  }
}
