package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.engine.internal.data.Keyspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The fuzz target for the log: any file is either refused as bad, or opened and usable. */
public class LogFuzzTest {
  /** A fuzzer seldom gets past a checksum, so the input is also tried as records in good frames. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    check(input);
    check(framed(input));
  }

  @Test
  void theFixtureAndRandomChangesToItsRecordsPass() throws IOException {
    fuzzerTestOneInput(VersionOneTest.fixture());
    fuzzerTestOneInput(VersionTwoTest.fixture());
    Keyspace contents;
    try (Writer writer =
        new Writer(MemoryDisk.holding(2, VersionTwoTest.fixture()), Sync.ALWAYS, Writer.TINY)) {
      contents = writer.journal.latest();
    }
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    EffectEncoder.writeSnapshot(contents, records);

    Random random = new Random(6);
    int opened = 0;
    for (int i = 0; i < 500; i++) {
      byte[] changed = records.toByteArray();
      changed[random.nextInt(changed.length)] =
          (byte) random.nextInt(random.nextBoolean() ? 13 : 256);
      opened += check(framed(changed)) ? 1 : 0;
    }
    assertThat(opened).as("both outcomes occur").isBetween(1, 499);
  }

  private static byte[] framed(byte[] records) throws IOException {
    MemoryDisk disk = new MemoryDisk();
    try (NewLog log = new NewLog(disk.directory(), 1, Writer.TINY)) {
      log.base().write(records);
      log.publish(log.finishBase()).close();
    }
    return disk.log();
  }

  /** Tells whether the log opened. */
  private static boolean check(byte[] log) throws IOException {
    MemoryDisk disk = MemoryDisk.holding(2, log);
    Keyspace contents;
    try (WritingJournal journal =
        new WritingJournal(disk.directory(), Sync.ALWAYS, Writer.TINY, () -> {})) {
      contents = journal.latest();
    } catch (BadLogException e) {
      assertThat(Arrays.equals(disk.log(), log)).as("a refused file is untouched").isTrue();
      return false;
    }
    ByteArrayOutputStream snapshot = new ByteArrayOutputStream();
    EffectEncoder.writeSnapshot(contents, snapshot);

    String expected = Contents.of(contents);
    assertThat(Contents.of(new FollowingJournal(disk.directory(), () -> {}).latest()))
        .isEqualTo(expected);
    assertThat(Writer.recover(MemoryDisk.holding(2, framed(snapshot.toByteArray()))))
        .isEqualTo(expected);
    return true;
  }
}
