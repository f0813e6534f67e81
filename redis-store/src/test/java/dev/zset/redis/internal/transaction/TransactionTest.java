package dev.zset.redis.internal.transaction;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.bytes;
import static dev.zset.redis.internal.Fixtures.increment;
import static dev.zset.redis.internal.Fixtures.members;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.outcomes;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.rows;
import static dev.zset.redis.internal.Fixtures.scored;
import static dev.zset.redis.internal.Fixtures.split;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.AgreementTest;
import dev.zset.redis.internal.Fixtures;
import dev.zset.redis.internal.RelayedTest;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.Write;
import dev.zset.testservers.Await;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is particular to transactions on Redis. {@link AgreementTest} checks their reads. */
class TransactionTest extends RelayedTest {
  @BeforeEach
  void begin() {
    onServer("ZADD lb 1 a 2 b");
    store.begin(Isolation.READ_COMMITTED);
  }

  @Test
  void writesAreSeenOnlyInsideUntilOneExecAppliesThem() {
    reconnectWithoutScripts();
    store.begin(Isolation.READ_COMMITTED);
    assertThat(write(increment("lb", "a", 10))).isEqualTo(1);
    assertThat(write(increment("lb", "a", 10))).isEqualTo(1);
    assertThat(raw(store, "ZINCRBY lb 0.5 a")).isEqualTo("21.5");
    assertThat(raw(store, "ZREM lb b nobody")).isEqualTo("1");
    assertThat(raw(store, "ZADD week 3 c")).isEqualTo("1");
    assertThat(raw(store, "EXPIRE week 500")).isEqualTo("1");
    assertThat(rows(store, whole("lb", 0))).containsExactly("a=21.5@0/0");
    assertThat(contents("lb")).isEqualTo("a 1 b 2");

    relay.reset();
    store.commit();
    assertThat(relay.commands())
        .endsWith(
            "MULTI",
            "ZADD lb XX INCR 10 a",
            "ZADD lb XX INCR 10 a",
            "ZADD lb INCR 0.5 a",
            "ZREM lb b",
            "ZADD week 3 c",
            "PEXPIRE week 500000",
            "EXEC");
    assertThat(contents("lb")).isEqualTo("a 21.5");
  }

  @Test
  void rollbackLeavesNothingNotEvenAWatch() {
    write(put("lb", "c", 3));
    store.rollback();
    store.begin(Isolation.READ_COMMITTED);
    write(put("other", "c", 3));
    onServer("ZADD lb 4 d");
    store.commit();
    assertThat(contents("lb")).isEqualTo("a 1 b 2 d 4");
    assertThat(contents("other")).isEqualTo("c 3");
  }

  @Test
  void rivalWriteIsAConflictThatAppliesNothing() {
    write(put("other", "c", 3));
    write(new Write.Replace(bytes("lb"), bytes("a"), 11));
    rows(store, whole("lb", 0));
    onServer("ZINCRBY lb 100 a");
    assertFails(Kind.CONFLICT, store::commit);
    assertThat(raw(store, "ZSCORE lb a")).isEqualTo("101");
    assertThat(onServer("EXISTS other")).isEqualTo("0");
  }

  @Test
  void keyThatAWriteWasComputedFromIsWatched() {
    write(
        new Write.Computed(
            bytes("sizes"),
            view -> {
              long size = view.count(bytes("lb"), List.of(Span.ALL))[0];
              return new Changes(List.of(), List.of(scored("lb", (double) size)), 1);
            }));
    onServer("ZADD lb 3 c");
    assertFails(Kind.CONFLICT, store::commit);
  }

  @Test
  void keyOfAnotherTypeNeverGetsAsFarAsExec() {
    onServer("SET text x");
    write(put("lb", "c", 3));
    assertFails(Kind.WRONG_TYPE, () -> write(put("text", "a", 1)));
    write(put("later", "a", 1));
    onServer("SET later x");
    assertFails(Kind.CONFLICT, store::commit);
    assertThat(contents("lb")).isEqualTo("a 1 b 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SET text x",
        "ZPOPMIN other",
        "BZPOPMIN other 0",
        "FLUSHDB",
        "ZRANGE lb 0 -1",
        "DBSIZE",
        "ZUNION 2 other lb",
        "EXPIRE lb 10 NX",
        "DEL lb string",
        "DUMP lb",
        "EVAL return 0"
      })
  void whatCannotBeHonouredIsRefusedAndTheRestCommits(String command) {
    onServer("SET string x");
    write(put("lb", "c", 3));
    assertFails(Kind.UNSUPPORTED, () -> raw(store, command)).hasMessageContaining("auto-commit on");
    assertThat(raw(store, "GET string")).isEqualTo("x");
    store.commit();
    assertThat(contents("lb")).isEqualTo("a 1 b 2 c 3");
    assertThat(onServer("DBSIZE")).isEqualTo("2");
  }

  @Test
  void expiryGoesOnlyIfTheSetWasEmptyOnTheWay() {
    onServer("ZADD gone 1 a");
    onServer("EXPIRE gone 5000");
    onServer("EXPIRE lb 5000");
    raw(store, "ZREM gone a");
    raw(store, "ZADD gone 1 b");
    raw(store, "ZADD lb 3 c");
    raw(store, "ZREM lb a b");
    store.commit();
    assertThat(onServer("TTL gone")).isEqualTo("-1");
    assertThat(Long.parseLong(onServer("TTL lb"))).isPositive();
  }

  @Test
  void readingAloneNeedsNoPermissionAndMeetsNoConflict() {
    reconnectAs("reader");
    store.begin(Isolation.READ_COMMITTED);
    assertThat(rows(store, whole("lb", 0))).hasSize(2);
    onServer("ZADD lb 3 c");
    assertThat(raw(store, "ZRANGE lb 0 -1")).isEqualTo("a b c");
    assertFails(Kind.PERMISSION, () -> write(put("lb", "d", 4)));
    relay.reset();
    store.commit();
    assertThat(relay.commands()).isEmpty();
  }

  @Test
  void commitThatTheServerRefusesInPartAppliesNothing() {
    addUser(server, "adder", "~* +@all -zrem");
    reconnectAs("adder");
    store.begin(Isolation.READ_COMMITTED);
    write(put("lb", "c", 3));
    raw(store, "ZREM lb a");
    assertFails(Kind.PERMISSION, store::commit).hasMessageStartingWith("NOPERM");
    assertThat(raw(store, "ZRANGE lb 0 -1")).isEqualTo("a b");
  }

  @Test
  void batchReadsItsOldScoresTogether() {
    List<Write> batch = members(0, 500).stream().map(m -> put("lb", m, 1)).toList();
    assertThat(outcomes(store.writeAll(batch, never()))).hasSize(500).containsOnly("1");
    List<List<byte[]>> adds = members(499, 501).stream().map(m -> split("ZADD lb 2 " + m)).toList();
    assertThat(outcomes(store.executeAll(adds, never()))).containsExactly("0", "1");
    assertThat(sent("ZMSCORE")).hasSize(2);
    store.commit();
    assertThat(onServer("ZCARD lb")).isEqualTo("503");
  }

  @Test
  void cancelledReadKeepsTheTransaction() {
    write(put("lb", "c", 3));
    Cancellation cancellation = never();
    relay.before("ZCARD", () -> cancelAndAwait(cancellation));
    assertFails(
        Kind.CANCELLED, () -> store.read(cancellation).count(bytes("lb"), List.of(Span.ALL)));
    store.commit();
    assertThat(contents("lb")).isEqualTo("a 1 b 2 c 3");
  }

  private void cancelAndAwait(Cancellation cancellation) {
    cancellation.cancel();
    Await.until("the store has moved on", () -> relay.commands().contains("ZADD lb 3 c"));
  }

  @Test
  void commitAfterTheWatchWasLostAppliesNothing() {
    write(Fixtures.readAndAddOne("lb", "a", () -> {}));
    relay.hangUp();
    assertFails(Kind.CONNECTION_LOST, store::commit).hasMessageContaining("rolled back");
    assertThat(raw(store, "ZSCORE lb a")).isEqualTo("1");
  }

  @Test
  void commitWhoseReplyIsLostIsReportedSo() {
    write(increment("lb", "a", 10));
    relay.loseReplyTo("ZADD");
    assertFails(Kind.OUTCOME_UNKNOWN, store::commit);
    assertThat(raw(store, "ZSCORE lb a")).isEqualTo("11");
  }

  @Test
  void onlyReadCommittedIsOffered() {
    store.rollback();
    assertThat(store.info().isolations()).containsExactly(Isolation.READ_COMMITTED);
    assertFails(Kind.UNSUPPORTED, () -> store.begin(Isolation.SERIALIZABLE));
  }
}
