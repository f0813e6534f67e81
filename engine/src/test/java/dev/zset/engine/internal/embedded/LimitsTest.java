package dev.zset.engine.internal.embedded;

import static dev.zset.engine.internal.embedded.Calls.assertFails;
import static dev.zset.engine.internal.embedded.Calls.bytes;
import static dev.zset.engine.internal.embedded.Calls.run;
import static dev.zset.engine.internal.embedded.Calls.scored;
import static dev.zset.engine.internal.embedded.Calls.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Limits;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.Write;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LimitsTest {
  @RegisterExtension final Clients clients = new Clients();
  private final Store store = clients.connect();

  @ParameterizedTest
  @ValueSource(strings = {"ZRANDMEMBER z", "SRANDMEMBER s"})
  void aSampleCannotOutgrowTheHeap(String command) {
    run(store, "ZADD z 1 a");
    run(store, "SADD s a");
    assertFails(Kind.LIMIT, () -> run(store, command + " -9999999999"));
    assertFails(Kind.LIMIT, () -> run(store, command + " -" + (Limits.REPEATED_SAMPLES + 1)));
    Reply largest =
        store.execute(words(command + " -" + Limits.REPEATED_SAMPLES), new Cancellation());
    assertThat(((Reply.Array) largest).items().size()).isEqualTo(Limits.REPEATED_SAMPLES);
    assertThat(run(store, command + " 9999999999")).isEqualTo("a");
  }

  @Test
  void aMemberPastTheLimitIsRefusedWithItsWholeStatement() {
    byte[] tooLong = new byte[Limits.ARGUMENT_BYTES + 1];
    List<ScoredMember> entries = List.of(scored("a", 1), new ScoredMember(tooLong, 2));
    assertFails(
        Kind.LIMIT, () -> store.write(new Write.Put(bytes("k"), entries), new Cancellation()));
    assertFails(Kind.LIMIT, () -> execute(bytes("SADD"), bytes("k"), bytes("a"), tooLong));
    assertThat(run(store, "DBSIZE")).isEqualTo("0");
    execute(bytes("SADD"), bytes("k"), new byte[Limits.ARGUMENT_BYTES]);
    assertThat(run(store, "SCARD k")).isEqualTo("1");
  }

  @Test
  void longCommandsAndPatternsAreRefused() {
    List<byte[]> words = Collections.nCopies(Limits.WORDS + 1, bytes("DEL"));
    assertFails(Kind.LIMIT, () -> store.execute(words, new Cancellation()));
    assertFails(Kind.LIMIT, () -> run(store, "KEYS " + "?".repeat(Limits.PATTERN_BYTES + 1)));
  }

  @Test
  void aCancelledUnionStoresNothing() {
    for (int i = 0; i < 5000; i++) {
      run(store, "ZADD k 1 m" + i);
    }
    Cancellation cancellation = new Cancellation();
    cancellation.cancel();
    assertFails(Kind.CANCELLED, () -> store.execute(words("ZUNIONSTORE d 2 k k"), cancellation));
    assertThat(run(store, "DEL d")).isEqualTo("0");
  }

  private void execute(byte[]... words) {
    store.execute(List.of(words), new Cancellation());
  }
}
