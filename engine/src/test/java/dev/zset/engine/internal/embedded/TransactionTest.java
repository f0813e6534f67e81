package dev.zset.engine.internal.embedded;

import static dev.zset.engine.internal.embedded.Calls.assertFails;
import static dev.zset.engine.internal.embedded.Calls.bytes;
import static dev.zset.engine.internal.embedded.Calls.drain;
import static dev.zset.engine.internal.embedded.Calls.run;
import static dev.zset.engine.internal.embedded.Calls.scanAll;
import static dev.zset.engine.internal.embedded.Calls.scored;
import static dev.zset.engine.internal.embedded.Calls.view;
import static dev.zset.engine.internal.embedded.Calls.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class TransactionTest {
  @RegisterExtension final Clients clients = new Clients();
  private final Store mine = clients.connect();
  private final Store other = clients.connect();

  @BeforeEach
  void load() {
    run(mine, "ZADD k 1 a 2 b");
  }

  @ParameterizedTest
  @EnumSource
  void onlyItsOwnerSeesItsWritesBeforeCommit(Isolation isolation) {
    mine.begin(isolation);
    run(mine, "ZADD k 3 c");
    StoreView early = view(mine);
    mine.write(new Write.Remove(bytes("k"), words("a")), new Cancellation());
    assertThat(run(mine, "ZRANGE k 0 -1")).isEqualTo("b c");
    assertThat(drain(scanAll(early, "k"))).isEqualTo("a 1 b 2 c 3");
    assertThat(run(other, "ZRANGE k 0 -1")).isEqualTo("a b");
    mine.commit();
    assertThat(run(other, "ZRANGE k 0 -1")).isEqualTo("b c");
  }

  @ParameterizedTest
  @EnumSource
  void rollbackUndoesEverything(Isolation isolation) {
    mine.begin(isolation);
    run(mine, "PEXPIRE k 5");
    run(mine, "RENAME k j");
    run(mine, "FLUSHALL");
    run(mine, "SADD k x");
    mine.rollback();
    assertThat(run(mine, "ZRANGE k 0 -1") + " " + run(mine, "TTL k")).isEqualTo("a b -1");
    assertThat(run(other, "ZADD k 3 c")).isEqualTo("1");
  }

  @Test
  void aFailedStatementLeavesTheTransactionAsItWas() {
    mine.begin(Isolation.READ_COMMITTED);
    run(mine, "ZADD k 3 c");
    assertFails(Kind.BAD_VALUE, () -> run(mine, "ZADD k 4 d oops e"));
    Write insert = new Write.Insert(bytes("k"), List.of(scored("f", 1), scored("c", 1)));
    assertFails(Kind.DUPLICATE, () -> mine.write(insert, new Cancellation()));
    mine.commit();
    assertThat(run(other, "ZRANGE k 0 -1")).isEqualTo("a b c");
  }

  @Test
  void readCommittedSeesEachNewCommit() {
    mine.begin(Isolation.READ_COMMITTED);
    assertThat(run(mine, "ZCARD k")).isEqualTo("2");
    run(other, "ZADD k 3 c");
    assertThat(run(mine, "ZCARD k")).isEqualTo("3");
    run(mine, "ZADD k 4 d");
    mine.commit();
    assertThat(run(other, "ZCARD k")).isEqualTo("4");
  }

  @Test
  void serializableReadsRepeatThoughKeysChangeAndExpire() {
    run(other, "PEXPIRE k 10");
    mine.begin(Isolation.SERIALIZABLE);
    assertThat(run(mine, "ZCARD k")).isEqualTo("2");
    run(other, "ZADD k 3 c");
    clients.clock.advance(11);
    assertThat(drain(scanAll(view(mine), "k"))).isEqualTo("a 1 b 2");
    mine.commit();
    assertThat(run(mine, "ZCARD k")).isEqualTo("0");
  }

  @ParameterizedTest
  @CsvSource({
    "ZSCORE k a, ZINCRBY k 1 b",
    "ZCARD k, PEXPIRE k 100",
    "EXISTS new, SADD new x",
    "ZUNION 2 k new, ZADD new 1 x",
    "DBSIZE, SADD new x",
  })
  void serializableRefusesToWriteOnAStaleRead(String read, String concurrentWrite) {
    mine.begin(Isolation.SERIALIZABLE);
    run(mine, read);
    run(other, concurrentWrite);
    assertFails(Kind.CONFLICT, () -> run(mine, "ZADD out 1 x"));
    assertThat(run(other, "DEL out")).isEqualTo("0");

    run(mine, read);
    run(mine, "ZADD out 1 retried");
    assertThat(run(other, "ZCARD out")).isEqualTo("0");
    mine.commit();
    assertThat(run(other, "ZCARD out")).isEqualTo("1");
  }

  @Test
  void serializableIgnoresKeysThatItDidNotRead() {
    mine.begin(Isolation.SERIALIZABLE);
    scanAll(view(mine), "k");
    run(other, "ZADD unrelated 1 x");
    run(mine, "ZADD k 3 c");
    mine.commit();
    assertThat(run(other, "ZUNION 2 k unrelated")).isEqualTo("a x b c");
  }

  @Test
  void serializableChecksWhatAnOldResultSetReadsLate() {
    mine.begin(Isolation.SERIALIZABLE);
    StoreView old = view(mine);
    run(other, "ZADD k 3 c");
    run(mine, "ZADD out 1 x");
    assertFails(Kind.CONFLICT, () -> scanAll(old, "k"));
    mine.commit();
    assertThat(run(other, "EXISTS out")).isEqualTo("0");
  }

  @Test
  void aLockWaitEndsAsAConflict() {
    holdLock();
    Store impatient = clients.connect(Duration.ofMillis(20));
    assertFails(Kind.CONFLICT, () -> run(impatient, "ZADD k 9 z"));
    impatient.begin(Isolation.READ_COMMITTED);
    assertFails(Kind.CONFLICT, () -> run(impatient, "ZADD k 9 z"));
    assertThat(run(impatient, "ZCARD k")).isEqualTo("2");
  }

  @Test
  void aBatchWaitsForTheLockOnlyOnce() {
    holdLock();
    List<List<byte[]>> batch = new ArrayList<>(Collections.nCopies(20, words("ZADD k 9 z")));
    batch.add(0, words("ZCARD k"));
    List<Outcome<Reply>> outcomes =
        clients.connect(Duration.ofMillis(5)).executeAll(batch, new Cancellation());
    assertThat(outcomes.get(0)).isEqualTo(new Outcome.Success<Reply>(new Reply.Int(2)));
    assertThat(outcomes.get(1)).isInstanceOf(Outcome.Failure.class);
    // One exception for all of them means one wait.
    assertThat(outcomes.subList(1, outcomes.size())).hasSize(20).containsOnly(outcomes.get(1));
  }

  @Test
  void aLockWaitEndsOnCancelTimeoutAndClose() {
    holdLock();
    Cancellation cancellation = new Cancellation();
    Background<Reply> cancelled =
        Background.blocked(() -> other.execute(words("DEL k"), cancellation));
    cancellation.cancel();
    assertFails(Kind.CANCELLED, cancelled::get);

    assertFails(
        Kind.TIMEOUT, () -> other.execute(words("DEL k"), new Cancellation(Duration.ofMillis(5))));

    Background<String> closed = Background.blocked(() -> run(other, "DEL k"));
    other.close();
    assertFails(Kind.CONNECTION_LOST, closed::get);
    mine.commit();
    assertThat(run(mine, "ZCARD k")).isEqualTo("3");
  }

  @Test
  void writersGetTheLockInOrderOfArrival() {
    holdLock();
    List<Background<String>> writers = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      writers.add(Background.blocked(() -> run(clients.connect(), "ZINCRBY turn 1 n")));
    }
    mine.commit();
    assertThat(writers).map(Background::get).containsExactly("1", "2", "3", "4");
  }

  @Test
  void anotherThreadMayFinishTheTransaction() {
    new Background<>(this::holdLock).get();
    mine.commit();
    assertThat(run(other, "ZADD k CH 3 c")).isEqualTo("0");
  }

  @Test
  void closingRollsBackAndFreesTheLock() {
    holdLock();
    Background<String> waiting = Background.blocked(() -> run(other, "ZADD k 3 c"));
    mine.close();
    assertThat(waiting.get()).isEqualTo("1");
    assertFails(Kind.CONNECTION_LOST, mine::commit);
  }

  private String holdLock() {
    mine.begin(Isolation.READ_COMMITTED);
    return run(mine, "ZADD k 3 c");
  }
}
