package dev.zset.engine.internal.embedded;

import static dev.zset.engine.internal.embedded.Calls.assertFails;
import static dev.zset.engine.internal.embedded.Calls.run;
import static dev.zset.engine.internal.embedded.Calls.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class BlockingPopTest {
  @RegisterExtension final Clients clients = new Clients();
  private final Store writer = clients.connect();

  @Test
  void waitersAreServedInOrderBeforeAnyLaterCommand() {
    Background<String> first = block("BZPOPMIN other k 0");
    Background<String> second = block("BZMPOP 0 1 k MAX COUNT 2");
    Background<String> third = block("BZPOPMAX k 0");
    assertThat(run(writer, "ZADD k 1 a 2 b 3 c")).isEqualTo("3");
    assertThat(run(writer, "EXISTS k")).isEqualTo("0");
    run(writer, "ZADD k 4 d 5 e");
    assertThat(first.get()).isEqualTo("k a 1");
    assertThat(second.get()).isEqualTo("k c 3 b 2");
    assertThat(third.get()).isEqualTo("k e 5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RENAME src k",
        "COPY src k",
        "ZUNIONSTORE k 1 src",
        "ZRANGESTORE k src 0 -1",
        "ZINCRBY k 1 a"
      })
  void everyWayOfMakingTheKeyWakesAWaiter(String command) {
    run(writer, "ZADD src 1 a");
    Background<String> waiter = block("BZPOPMIN k 0");
    run(writer, command);
    assertThat(waiter.get()).isEqualTo("k a 1");
  }

  @Test
  void aPlainSetIsRefusedAtOnceButDoesNotDisturbAWaiter() {
    Background<String> waiter = block("BZPOPMIN k j 0");
    run(writer, "SADD k x");
    assertFails(Kind.WRONG_TYPE, () -> run(writer, "BZPOPMIN k 0"));
    run(writer, "ZADD j 1 a");
    assertThat(waiter.get()).isEqualTo("j a 1");
  }

  @Test
  void onlyWhatATransactionCommitsIsServed() {
    writer.begin(Isolation.READ_COMMITTED);
    run(writer, "ZADD k 1 undone");
    Background<String> waiter = block("BZPOPMIN k 0");
    writer.rollback();
    writer.begin(Isolation.READ_COMMITTED);
    run(writer, "ZADD k 1 removed 2 kept");
    run(writer, "ZREM k removed");
    writer.commit();
    assertThat(waiter.get()).isEqualTo("k kept 2");
  }

  @Test
  void nothingBlocksInsideATransaction() {
    writer.begin(Isolation.READ_COMMITTED);
    assertThat(run(writer, "BZPOPMIN k 0")).isEqualTo("nil");
  }

  @Test
  void aWaitThatHasEndedTakesNothing() {
    Store store = clients.connect();
    assertThat(run(store, "BZPOPMIN k 0.01")).isEqualTo("nil");
    assertFails(
        Kind.TIMEOUT,
        () -> store.execute(words("BZPOPMIN k 0"), new Cancellation(Duration.ofMillis(5))));

    Cancellation cancellation = new Cancellation();
    Background<Reply> cancelled =
        Background.blocked(() -> store.execute(words("BZPOPMIN k 0"), cancellation));
    cancellation.cancel();
    assertFails(Kind.CANCELLED, cancelled::get);

    Background<String> interrupted = block("BZPOPMIN k 0");
    interrupted.thread.interrupt();
    assertFails(Kind.CANCELLED, interrupted::get);

    Background<String> closed = Background.blocked(() -> run(store, "BZPOPMIN k 0"));
    store.close();
    assertFails(Kind.CONNECTION_LOST, closed::get);

    run(writer, "ZADD k 1 a");
    assertThat(run(writer, "ZCARD k")).isEqualTo("1");
  }

  @Test
  void timeoutsThatRaceWithWritesLoseAndRepeatNothing() {
    int jobs = 3000;
    AtomicBoolean producing = new AtomicBoolean(true);
    List<Background<List<String>>> consumers = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      consumers.add(new Background<>(() -> consume(producing)));
    }
    for (int i = 0; i < jobs; i++) {
      run(writer, "ZADD k 0 job" + i);
    }
    producing.set(false);
    List<String> taken = consumers.stream().flatMap(c -> c.get().stream()).toList();
    assertThat(taken).hasSize(jobs).doesNotHaveDuplicates();
  }

  private List<String> consume(AtomicBoolean producing) {
    Store store = clients.connect();
    List<String> taken = new ArrayList<>();
    while (true) {
      boolean more = producing.get();
      String reply = run(store, "BZPOPMIN k 0.001");
      if (!reply.equals("nil")) {
        taken.add(reply);
      } else if (!more) {
        return taken;
      }
    }
  }

  private Background<String> block(String command) {
    Store store = clients.connect();
    return Background.blocked(() -> run(store, command));
  }
}
