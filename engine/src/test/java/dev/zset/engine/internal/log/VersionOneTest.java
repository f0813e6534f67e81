package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.engine.internal.data.Effects;
import dev.zset.engine.internal.embedded.Database;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every release must open this store, so never write the fixture anew. Version 1 wrote it with
 * {@link Writer#CLOCK} and frames of 96 bytes, from the commits below.
 */
class VersionOneTest {
  /** These were compacted into the snapshot. */
  static final List<String> SNAPSHOT =
      List.of("ZADD old 1 a 2 b", "SADD oldset x", "PEXPIREAT old 9000000000000");

  static final List<String> LOG =
      List.of(
          "COPY old copied; SMOVE oldset moved x",
          "FLUSHDB",
          "ZADD board 89 ivy 0.1 gus -inf low +inf high 1712345678901 时间 -2.5 \uDCFF\uDC80",
          "ZINCRBY board 1 ivy; ZREM board gus",
          "SADD tags red green 7 -8",
          "SREM tags green",
          Workload.zadd("ladder", 140),
          "ZREMRANGEBYRANK ladder 1 137",
          "PEXPIREAT ladder 9000000000000",
          "COPY ladder twin",
          "PERSIST twin",
          "RENAME twin renamed",
          "ZADD long 1 " + "x".repeat(200),
          "ZADD expired 1 a; PEXPIREAT expired 2000000",
          "ZUNIONSTORE sum 2 ladder renamed");

  static final String EXPECTED =
      "{board={high=inf, ivy=90, low=-inf, 时间=1712345678901, \uDCFF\uDC80=-2.5},"
          + " expired@2000000={a=1},"
          + " ladder@9000000000000={member0=0, member138=138, member139=139},"
          + (" long={" + "x".repeat(200) + "=1},")
          + " renamed={member0=0, member138=138, member139=139},"
          + " sum={member0=0, member138=276, member139=278},"
          + " tags=[-8, 7, red]}";

  static byte[] fixture() throws IOException {
    try (InputStream in = VersionOneTest.class.getResourceAsStream("/v1/000000000002.zlog")) {
      return in.readAllBytes();
    }
  }

  @Test
  void itHoldsWhatItsCommandsLeft() throws IOException {
    assertThat(Contents.history(LOG.subList(1, LOG.size()), Writer.CLOCK)).endsWith(EXPECTED);
    assertThat(Writer.recover(MemoryDisk.holding(2, fixture()))).isEqualTo(EXPECTED);
  }

  @Test
  void itsSnapshotAloneHoldsWhatTheFirstCommandsLeft() throws IOException {
    MemoryDisk disk = MemoryDisk.holding(2, fixture());
    try (LogFile log = disk.directory().openToWrite(2)) {
      log.file().truncate(log.header().baseEnd());
    }

    assertThat(Writer.recover(disk)).isEqualTo("{old@9000000000000={a=1, b=2}, oldset=[x]}");
  }

  @Test
  void itHasEveryKindOfEffectOfItsVersion() throws IOException {
    assertThat(effectsIn(fixture()))
        .containsExactlyInAnyOrder(
            "putScore",
            "addMember",
            "removeMember",
            "removeRanks",
            "copy",
            "setDeadline",
            "delete",
            "clear");
  }

  static Set<String> effectsIn(byte[] fixture) throws IOException {
    Set<String> seen = new HashSet<>();
    Object recorder =
        Proxy.newProxyInstance(
            Effects.class.getClassLoader(),
            new Class<?>[] {Effects.class},
            (proxy, method, arguments) -> seen.add(method.getName()));
    try (LogFile log = MemoryDisk.holding(2, fixture).directory().openToRead(2)) {
      Replay.run(log, Position.START, log.file().size(), (Effects) recorder);
    }
    return seen;
  }

  @Test
  void itOpensFromARealDirectoryAndTakesWrites(@TempDir Path directory) throws IOException {
    Files.write(directory.resolve("000000000002.zlog"), fixture());
    for (int round = 1; round <= 2; round++) {
      try (Store store =
          FileStores.open(directory, Sync.ALWAYS, false, Database.DEFAULT_LOCK_TIMEOUT)) {
        assertThat(store.takeWarnings()).isEmpty();
        assertThat(Contents.call(store, "EXISTS expired")).isEqualTo(new Reply.Int(0));
        assertThat(Contents.call(store, "ZINCRBY board 1 ivy"))
            .isEqualTo(new Reply.Score(90 + round));
      }
    }
  }
}
