package dev.zset.engine.internal.embedded;

import static dev.zset.engine.internal.embedded.Calls.assertFails;
import static dev.zset.engine.internal.embedded.Calls.awaitUntil;
import static dev.zset.engine.internal.embedded.Calls.run;
import static dev.zset.engine.internal.embedded.Calls.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.data.MemberSet;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(120)
class JournalSeamTest {
  private static final List<String> WRITES =
      List.of(
          "ZADD @ # # # # # #",
          "ZINCRBY @ # #",
          "ZREM @ # #",
          "ZPOPMAX @ 2",
          "ZREMRANGEBYRANK @ 1 2",
          "ZUNIONSTORE @ 2 @ @",
          "ZRANGESTORE @ @ 0 #",
          "SADD @ # # # m#",
          "SPOP @ 2",
          "SMOVE @ @ #",
          "SINTERSTORE @ @ @",
          "RENAME @ @",
          "COPY @ @ REPLACE",
          "PEXPIRE @ #",
          "PERSIST @",
          "DEL @");

  private final MemoryJournal journal = new MemoryJournal();
  @RegisterExtension final Clients clients = new Clients(journal);
  private final Store store = clients.connect();

  @Test
  void effectsAndDescriptionsRebuildTheSameContentsWithNoClock() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 25; round++) {
      for (int i = 0; i < 120; i++) {
        store.executeAll(List.of(randomWrite(random), randomWrite(random)), new Cancellation());
        clients.clock.advance(1);
      }
      // Once the sweeper has nothing left to do, nothing changes until the clock moves.
      awaitUntil(() -> clients.database.snapshot().countExpired(clients.clock.millis()) == 0);
      Keyspace actual = clients.database.snapshot();
      Keyspace described = new Keyspace();
      actual.describe(described);
      assertThat(contents(journal.replayed)).isEqualTo(contents(actual));
      assertThat(contents(described)).isEqualTo(contents(actual));
    }
  }

  @Test
  void aRefusedCommitChangesNothingAndServesNoWaiter() {
    Background<String> waiter = Background.blocked(() -> run(clients.connect(), "BZPOPMIN k 0"));
    journal.full = true;
    assertFails(Kind.STORAGE, () -> run(store, "ZADD k 1 lost"));
    assertThat(store.executeAll(List.of(words("SADD s a"), words("SADD s b")), new Cancellation()))
        .hasSize(2)
        .allMatch(Outcome.Failure.class::isInstance);
    assertThat(run(store, "DBSIZE")).isEqualTo("0");

    journal.full = false;
    run(store, "ZADD k 2 served 3 kept");
    assertThat(waiter.get()).isEqualTo("k served 2");
    assertThat(contents(journal.replayed)).containsExactly("k until -1", "k zset kept 3.0");
  }

  @Test
  void aBatchIsOneCommitAndAWriteWithNoEffectIsNone() {
    store.executeAll(
        List.of(words("SADD s a"), words("NOPE"), words("SADD s b")), new Cancellation());
    run(store, "SADD s a");
    assertThat(journal.commits).hasValue(1);
    assertThat(run(store, "SCARD s")).isEqualTo("2");
  }

  @Test
  void writersQueueBehindASyncAndReadersSeeNothingBeforeIt() {
    Semaphore disk = new Semaphore(0);
    journal.onSync = ticket -> disk.acquireUninterruptibly();
    Background<String> first = new Background<>(() -> run(clients.connect(), "ZINCRBY k 1 a"));
    awaitUntil(() -> journal.commits.get() == 1);
    Background<String> second = new Background<>(() -> run(clients.connect(), "ZINCRBY k 1 a"));
    awaitUntil(() -> journal.commits.get() == 2);
    assertThat(run(store, "ZSCORE k a")).isEqualTo("nil");
    disk.release(2);
    assertThat(first.get() + " " + second.get()).isEqualTo("1 2");
    assertThat(run(store, "ZSCORE k a")).isEqualTo("2");
  }

  @Test
  void afterAFailedSyncReadsGoOnAndWritesDoNot() {
    run(store, "SADD s safe");
    journal.onSync =
        ticket -> {
          throw new StoreException(Kind.STORAGE, "The disk failed");
        };
    assertFails(Kind.STORAGE, () -> run(store, "SADD s doubtful"));
    journal.onSync = ticket -> {};
    assertFails(Kind.STORAGE, () -> run(store, "SADD s later"));
    assertThat(run(store, "SMEMBERS s")).isEqualTo("safe");
  }

  private static List<byte[]> randomWrite(SplittableRandom random) {
    StringBuilder line = new StringBuilder();
    for (char c : WRITES.get(random.nextInt(WRITES.size())).toCharArray()) {
      line.append(c == '@' ? "k" + random.nextInt(6) : c == '#' ? random.nextInt(12) : (Object) c);
    }
    return words(line.toString());
  }

  /** Lists everything, expired keys too. */
  private static List<String> contents(Keyspace keyspace) {
    List<String> lines = new ArrayList<>();
    keyspace
        .keys()
        .forEachRemaining(
            key -> {
              String name = Text.decode(key);
              MemberSet value = (MemberSet) keyspace.find(key, 0);
              lines.add(name + " until " + keyspace.deadline(key));
              value.forEach(
                  (member, score) ->
                      lines.add(
                          name + " " + value.type() + " " + Text.decode(member) + " " + score));
            });
    Collections.sort(lines);
    return lines;
  }
}
