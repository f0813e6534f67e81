package dev.zset.redis.internal.raw;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.bytes;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.outcomes;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.zset.redis.internal.Fixtures;
import dev.zset.redis.internal.RelayedTest;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreException.Kind;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RawCommandsTest extends RelayedTest {
  @Test
  void otherCommandsPassThroughWithTheirReplyTypes() {
    assertThat(store.execute(split("set greeting hello"), never())).isEqualTo(Reply.OK);
    assertThat(store.execute(split("GET greeting"), never())).isInstanceOf(Reply.Bulk.class);
    assertThat(store.execute(split("GET nothing"), never())).isEqualTo(Reply.NIL);
    assertThat(store.execute(split("HSET h f v"), never())).isEqualTo(new Reply.Int(1));
    assertThat(raw(store, "HGETALL h")).isEqualTo("f v");
    assertThat(raw(store, "INFO server")).contains("tcp_port:" + server.port());
    raw(store, "GET greeting");
    assertThat(sent("COMMAND INFO")).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "ZADD lb x a, BAD_VALUE",
    "ZADD lb 1, SYNTAX",
    "ZADD lb NX XX 1 a, SYNTAX",
    "ZRANGE lb 0 1 SIDEWAYS, SYNTAX",
    "NOSUCHCOMMAND a, SYNTAX",
    "ZCARD text, WRONG_TYPE",
    "BZPOPMIN lb soon, BAD_VALUE"
  })
  void errorKeepsRedisTextAndTheConnection(String command, Kind kind) {
    onServer("SET text x");
    String text =
        catchThrowableOfType(IllegalStateException.class, () -> onServer(command)).getMessage();
    assertFails(kind, () -> raw(store, command)).hasMessage(text);
    assertThat(raw(store, "PING")).isEqualTo("PONG");
    assertThat(sent("HELLO")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SUBSCRIBE news",
        "psubscribe *",
        "MONITOR",
        "MULTI",
        "WATCH lb",
        "SELECT 1",
        "HELLO 3",
        "AUTH secret",
        "RESET",
        "QUIT",
        "client reply off",
        "CLIENT REPLY\0x OFF",
        "SYNC"
      })
  void commandThatWouldWreckTheConnectionIsNotSent(String command) {
    assertFails(Kind.UNSUPPORTED, () -> raw(store, command)).hasMessageNotContaining("secret");
    assertThat(relay.commands()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ZADD lb 1 a",
        "BZPOPMIN lb 1",
        "FLUSHALL",
        "SET a b",
        "GETEX a EX 1",
        "SORT a STORE b",
        "EVAL return 0",
        "PUBLISH news x",
        "CONFIG SET maxmemory 0",
        "SCRIPT FLUSH",
        "XGROUP CREATE s g $ MKSTREAM",
        "NOSUCHCOMMAND"
      })
  void readOnlyBlocksWhateverIsNotKnownToRead(String command) {
    store.setReadOnly(true);
    assertFails(Kind.READ_ONLY, () -> raw(store, command));
    assertThat(outcomes(store.executeAll(List.of(split(command)), never())))
        .containsExactly("READ_ONLY");
    assertThat(relay.commands()).doesNotContain(command);
  }

  @Test
  void readOnlyStillReads() {
    onServer("XADD s 1-1 f v");
    store.setReadOnly(true);
    assertThat(raw(store, "GET a")).isEqualTo("nil");
    assertThat(raw(store, "XINFO STREAM s")).startsWith("length 1");
    assertThat(raw(store, "CONFIG GET maxmemory")).isEqualTo("maxmemory 0");
    assertFails(Kind.READ_ONLY, () -> write(put("lb", "a", 1)));
    assertThat(outcomes(store.writeAll(List.of(put("lb", "a", 1)), never())))
        .containsExactly("READ_ONLY");
  }

  @Test
  void readOnlyFailsClosedForAUserWhoMayNotAskAboutCommands() {
    addUser(server, "incurious", "~* +@all -command");
    reconnectAs("incurious");
    assertThat(raw(store, "SET a b")).isEqualTo("OK");
    store.setReadOnly(true);
    assertFails(Kind.READ_ONLY, () -> raw(store, "STRLEN a"));
    assertThat(raw(store, "ZCARD lb")).isEqualTo("0");
  }

  @Test
  void batchIsPipelinedInOrder() {
    List<List<byte[]>> batch =
        Stream.of("ZADD lb 1 a", "ZADD lb x b", "ZINCRBY lb 2 a", "ZCARD lb")
            .map(Fixtures::split)
            .toList();
    assertThat(outcomes(store.executeAll(batch, never())))
        .containsExactly("1", "BAD_VALUE", "3", "1");
    assertThat(relay.roundTrips()).isEqualTo(1);
  }

  @Test
  void endlessRandomReplyIsRefusedBeforeItCanFillTheServer() {
    assertFails(Kind.LIMIT, () -> raw(store, "ZRANDMEMBER lb -9999999999"));
    assertThat(relay.commands()).isEmpty();
  }

  @Test
  void replyThatNestsTooDeeplyIsALimit() {
    String script = "local t = {} for i = 1, 200 do t = {t} end return t";
    List<byte[]> command = List.of(bytes("EVAL"), bytes(script), bytes("0"));
    assertFails(Kind.LIMIT, () -> store.execute(command, never())).hasMessageContaining("has run");
    assertThat(raw(store, "PING")).isEqualTo("PONG");
  }
}
