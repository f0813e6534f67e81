package dev.zset.redis.internal.write;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.bytes;
import static dev.zset.redis.internal.Fixtures.fill;
import static dev.zset.redis.internal.Fixtures.inBackground;
import static dev.zset.redis.internal.Fixtures.increment;
import static dev.zset.redis.internal.Fixtures.members;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.outcomes;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.readAndAddOne;
import static dev.zset.redis.internal.Fixtures.result;
import static dev.zset.redis.internal.Fixtures.scored;
import static dev.zset.redis.internal.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.redis.internal.RelayedTest;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.Write;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Writes with auto-commit on. */
class WritesTest extends RelayedTest {
  private static final byte[] KEY = bytes("lb");

  @Test
  void simpleWritesAreOneCommandEach() {
    assertThat(write(new Write.Put(KEY, List.of(scored("a", 1), scored("b", 2.5))))).isEqualTo(2);
    assertThat(write(new Write.Insert(KEY, List.of(scored("c", 3))))).isEqualTo(1);
    assertThat(write(increment("lb", "nobody", 5))).isZero();
    assertThat(write(new Write.Remove(KEY, split("a z")))).isEqualTo(1);
    assertThat(write(new Write.RemoveByScore(KEY, new Span(Cut.above(2.5), Cut.TOP)))).isEqualTo(1);
    assertThat(write(new Write.RemoveByRank(KEY, 0, -2))).isZero();
    assertThat(relay.commands())
        .containsExactly(
            "ZADD lb 1 a 2.5 b",
            "ZADD lb NX 3 c",
            "ZADD lb XX INCR 5 nobody",
            "ZREM lb a z",
            "ZREMRANGEBYSCORE lb (2.5 inf",
            "ZREMRANGEBYRANK lb 0 -2");
  }

  @Test
  void batchSharesARoundTripAndGoesOnAfterAFailure() {
    onServer("SET text x");
    Write insert = new Write.Insert(KEY, List.of(scored("a", 9)));
    List<Write> batch = List.of(put("lb", "a", 1), insert, put("text", "a", 1), put("lb", "b", 2));
    assertThat(outcomes(store.writeAll(batch, never())))
        .containsExactly("1", "DUPLICATE", "WRONG_TYPE", "1");
    assertThat(relay.roundTrips()).isEqualTo(1);
    assertThat(contents("lb")).isEqualTo("a 1 b 2");
  }

  @Test
  void neighbouringPutsOfABatchShareACommandAndKeepTheirOrder() {
    onServer("SET text x");
    List<Write> batch =
        List.of(
            put("lb", "a", 1),
            put("lb", "a", 2),
            increment("lb", "a", 1),
            put("lb", "b", 4),
            put("text", "a", 1),
            put("text", "b", 1));
    assertThat(outcomes(store.writeAll(batch, never())))
        .containsExactly("1", "1", "1", "1", "WRONG_TYPE", "WRONG_TYPE");
    assertThat(relay.commands())
        .containsExactly(
            "ZADD lb 1 a 2 a", "ZADD lb XX INCR 1 a", "ZADD lb 4 b", "ZADD text 1 a 1 b");
    assertThat(contents("lb")).isEqualTo("a 3 b 4");
  }

  @Test
  void putOfMoreWordsThanOneCommandMayHaveIsStillAtomic() {
    List<ScoredMember> entries = members(0, 200_001).stream().map(m -> scored(m, 1)).toList();
    assertThat(write(new Write.Put(KEY, entries))).isEqualTo(200_001);
    assertThat(relay.commands().stream().map(command -> command.substring(0, 4)))
        .containsExactly("MULT", "ZADD", "ZADD", "ZADD", "EXEC");
    assertThat(onServer("ZCARD lb")).isEqualTo("200001");
  }

  @Test
  void insertThatARivalBeatsWritesNothing() {
    reconnectWithoutScripts();
    relay.before("MULTI", () -> onServer("ZADD lb 7 b"));
    Write insert = new Write.Insert(KEY, List.of(scored("a", 1), scored("b", 2)));
    assertFails(Kind.DUPLICATE, () -> write(insert));
    assertThat(contents("lb")).isEqualTo("b 7");
  }

  @Test
  void plansOwnAtomicReadsDoNotEndTheWatch() {
    onServer("ZADD lb 1 a");
    AtomicInteger attempts = new AtomicInteger();
    Runnable rival =
        () -> {
          if (attempts.incrementAndGet() == 1) {
            onServer("ZINCRBY lb 100 a");
          }
        };
    write(readAndAddOne("lb", "a", rival));
    assertThat(attempts).hasValue(2);
    assertThat(contents("lb")).isEqualTo("a 102");
  }

  @Test
  void planThatThrowsLeavesNoWatchBehind() {
    onServer("ZADD lb 1 a");
    RuntimeException failure = new IllegalStateException();
    Write failing =
        new Write.Computed(
            bytes("other"),
            view -> {
              throw failure;
            });
    assertThatThrownBy(() -> write(failing)).isSameAs(failure);
    AtomicInteger attempts = new AtomicInteger();
    write(readAndAddOne("lb", "a", () -> onServer("ZADD other 1 " + attempts.incrementAndGet())));
    assertThat(attempts).hasValue(1);
  }

  @Test
  void eightHotClientsLoseNoUpdate() throws Throwable {
    onServer("ZADD lb 0 a");
    Supplier<Long> client =
        () -> {
          try (Store own = at(server.port()).open()) {
            Write write = readAndAddOne("lb", "a", () -> {});
            return LongStream.range(0, 200).map(i -> own.write(write, never())).sum();
          }
        };
    for (CompletableFuture<Long> each :
        Stream.generate(() -> inBackground(client)).limit(8).toList()) {
      assertThat(result(each)).isEqualTo(200);
    }
    assertThat(contents("lb")).isEqualTo("a 1600");
  }

  @Test
  void writeThatNeverWinsEndsInAConflictOrAtItsTimeout() {
    onServer("ZADD lb 1 a");
    Write loser = readAndAddOne("lb", "a", () -> onServer("ZINCRBY lb 1 rival"));
    try (Store hasty = at(server.port()).openRetryingFor(Duration.ofMillis(50))) {
      assertFails(Kind.CONFLICT, () -> hasty.write(loser, never()));
    }
    assertFails(Kind.TIMEOUT, () -> store.write(loser, new Cancellation(Duration.ofMillis(100))));
    assertThat(onServer("ZSCORE lb a")).isEqualTo("1");
  }

  @Test
  void replacingEveryMemberKeepsTheExpiry() {
    onServer("ZADD lb 1 a 2 b");
    onServer("EXPIRE lb 5000");
    Changes rename = new Changes(split("a b"), List.of(scored("b", 1), scored("c", 2)), 2);
    assertThat(write(new Write.Computed(KEY, view -> rename))).isEqualTo(2);
    assertThat(contents("lb")).isEqualTo("b 1 c 2");
    assertThat(Long.parseLong(onServer("TTL lb"))).isPositive();
  }

  @Test
  void emptyingALargeSetUnlinksIt() {
    reconnectWithoutScripts();
    fill(server, "lb", 20_000, i -> i);
    assertThat(write(new Write.RemoveByRank(KEY, 0, -1))).isEqualTo(20_000);
    assertThat(sent("UNLINK")).hasSize(1);
    assertThat(sent("ZREMRANGEBYRANK")).isEmpty();
    assertThat(onServer("EXISTS lb")).isEqualTo("0");
  }

  @Test
  void emptyingSparesAKeyThatBecameAnotherType() {
    reconnectWithoutScripts();
    fill(server, "lb", 20_000, i -> i);
    relay.before("MULTI", () -> onServer("SET lb precious"));
    assertFails(Kind.WRONG_TYPE, () -> write(new Write.RemoveByRank(KEY, 0, -1)));
    assertThat(onServer("GET lb")).isEqualTo("precious");
  }

  @Test
  void userWithoutMultiWritesOnlyWhatIsAtomicAnyway() {
    addUser(server, "plain", "~* +@all -multi -eval");
    reconnectAs("plain");
    fill(server, "lb", 20_000, i -> i);
    assertThat(write(new Write.RemoveByRank(KEY, 0, -1))).isEqualTo(20_000);
    Write insert = new Write.Insert(KEY, List.of(scored("a", 1), scored("b", 2)));
    assertFails(Kind.PERMISSION, () -> write(insert)).hasMessageContaining("+@transaction");
    assertThat(write(put("lb", "c", 3))).isEqualTo(1);
    assertThat(contents("lb")).isEqualTo("c 3");
  }

  @Test
  void writeThatRanWithoutItsMultiIsNotCalledAtomic() {
    addUser(server, "demoted", "~* +@all");
    reconnectAs("demoted");
    onServer("ZADD lb 1 a");
    Write write = readAndAddOne("lb", "a", () -> onServer("ACL SETUSER demoted -multi"));
    assertFails(Kind.OUTCOME_UNKNOWN, () -> write(write)).hasMessageContaining("refused MULTI");
    assertFails(Kind.PERMISSION, () -> write(write));
    assertThat(contents("lb")).isEqualTo("a 2");
  }

  @Test
  void writeWhoseReplyIsLostIsReportedAndNotSentAgain() {
    onServer("ZADD lb 1 a");
    relay.loseReplyTo("ZADD");
    assertFails(Kind.OUTCOME_UNKNOWN, () -> write(increment("lb", "a", 1)));
    relay.loseReplyTo("ZINCRBY");
    assertFails(Kind.OUTCOME_UNKNOWN, () -> raw(store, "ZINCRBY lb 1 a"));
    relay.loseReplyTo("ZADD");
    assertFails(Kind.OUTCOME_UNKNOWN, () -> write(readAndAddOne("lb", "a", () -> {})));
    assertThat(raw(store, "ZSCORE lb a")).isEqualTo("4");
  }

  @Test
  void batchStopsSendingOnceItsConnectionFails() {
    relay.loseReplyTo("ZADD");
    List<Write> batch = members(0, 5000).stream().map(m -> put("lb", m, 1)).toList();
    List<String> outcomes = outcomes(store.writeAll(batch, never()));
    assertThat(outcomes.subList(0, 4096)).containsOnly("OUTCOME_UNKNOWN");
    assertThat(outcomes.subList(4096, 5000)).containsOnly("CONNECTION_LOST");
    assertThat(onServer("ZSCORE lb m0004096")).isEqualTo("(nil)");
  }
}
