package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.engine.internal.data.Effects;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every release must open this store, so never write the fixture anew. Version 2 wrote it with
 * {@link Writer#CLOCK} and frames of 96 bytes, from the commits below.
 */
class VersionTwoTest {
  /** These were compacted into the snapshot. */
  static final List<String> SNAPSHOT =
      List.of("HSET old name Ann", "SET oldtext x PX 8000000000000", "ZADD oldboard 1 a");

  static final List<String> LOG =
      List.of(
          "FLUSHDB",
          "ZADD board 1 a 2 b 3 c 4 d; ZREM board d; ZREMRANGEBYRANK board 0 0; SADD tags red",
          "HSET player name 张三 land CN \uDCFF \uDC80 wins 1",
          "HDEL player land; HINCRBY player wins 2",
          "HSET long text " + "x".repeat(200),
          "HSET gone a 1; HDEL gone a",
          "COPY player twin; PEXPIREAT twin 9000000000000",
          "SET tags replaced; SET session abc PX 1000",
          "RENAME tags renamed");

  private static final String EXPECTED =
      "{board={b=2, c=3},"
          + (" long={text='" + "x".repeat(200) + "'},")
          + " player={name='张三', wins='3', \uDCFF='\uDC80'},"
          + " renamed='replaced', session@1001000='abc',"
          + " twin@9000000000000={name='张三', wins='3', \uDCFF='\uDC80'}}";

  static byte[] fixture() throws IOException {
    try (InputStream in = VersionTwoTest.class.getResourceAsStream("/v2/000000000002.zlog")) {
      return in.readAllBytes();
    }
  }

  @Test
  void itHoldsWhatItsCommandsLeft() throws IOException {
    assertThat(Contents.history(LOG, Writer.CLOCK)).endsWith(EXPECTED);
    assertThat(Writer.recover(MemoryDisk.holding(2, fixture()))).isEqualTo(EXPECTED);
  }

  @Test
  void itsSnapshotAloneHoldsWhatTheFirstCommandsLeft() throws IOException {
    MemoryDisk disk = MemoryDisk.holding(2, fixture());
    try (LogFile log = disk.directory().openToWrite(2)) {
      assertThat(log.header().version()).isEqualTo(2);
      log.file().truncate(log.header().baseEnd());
    }

    assertThat(Writer.recover(disk))
        .isEqualTo("{old={name='Ann'}, oldboard={a=1}, oldtext@8000001000000='x'}")
        .isEqualTo(Contents.history(SNAPSHOT, Writer.CLOCK).get(SNAPSHOT.size()));
  }

  @Test
  void itHasEveryKindOfEffect() throws IOException {
    assertThat(VersionOneTest.effectsIn(fixture()))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Effects.class.getMethods()).map(Method::getName).toList());
  }
}
