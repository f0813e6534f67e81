package dev.zset.engine.internal.log;

import static dev.zset.engine.internal.log.VersionOneTest.EXPECTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.store.internal.StoreException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Opens the store of version 1 for writing, and crashes or fails that at every file operation. */
class UpgradeTest {
  private static final String ADD_HASH = "HSET user name Ann";
  private static final String WITH_HASH =
      EXPECTED.substring(0, EXPECTED.length() - 1) + ", user={name='Ann'}}";

  private static MemoryDisk versionOne() throws IOException {
    return MemoryDisk.holding(2, VersionOneTest.fixture());
  }

  private static int versionOf(MemoryDisk disk) throws IOException {
    try (LogFile log = disk.directory().openToRead(disk.directory().newest())) {
      return log.header().version();
    }
  }

  @Test
  void aCrashBeforeAnyOperationLeavesTheWholeStore() throws IOException {
    MemoryDisk disk = versionOne();
    Random random = new Random(2);
    List<String> operations = new ArrayList<>();
    disk.probe(
        operation -> {
          operations.add(operation);
          assertThat(Writer.recover(disk.afterKill())).as(operation).isEqualTo(EXPECTED);
          assertThat(Writer.recover(disk.afterPowerLoss())).as(operation).isEqualTo(EXPECTED);
          for (int i = 0; i < 12; i++) {
            assertThat(Writer.recover(disk.afterPowerLoss(random))).isEqualTo(EXPECTED);
          }
        });
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.NEVER_COMPACT)) {
      disk.heal();
      writer.commit(ADD_HASH);
      assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo(WITH_HASH);
    }

    assertThat(operations).anyMatch(operation -> operation.startsWith("rename"));
    assertThat(disk.names()).containsExactly("000000000003.zlog");
    assertThat(versionOf(disk)).isEqualTo(2);
  }

  @Test
  void failingEachOperationInTurnLosesNothing() throws IOException {
    int failing = 0;
    while (openFailing(failing)) {
      failing++;
    }
    assertThat(failing).isGreaterThan(15);
  }

  /** Tells whether opening took as many operations as that. */
  private static boolean openFailing(int failing) throws IOException {
    MemoryDisk disk = versionOne();
    int[] seen = {0};
    disk.probe(
        operation -> {
          if (seen[0]++ == failing) {
            throw new IOException("Input/output error");
          }
        });
    String expected = EXPECTED;
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.NEVER_COMPACT)) {
      disk.heal();
      writer.commit("ZINCRBY board 1 ivy");
      expected = EXPECTED.replace("ivy=90", "ivy=91");
    } catch (IOException e) {
      assertThat(e).hasMessage("Input/output error");
    }
    assertThat(disk.openResources()).isZero();
    assertThat(Writer.recover(disk.afterKill())).isEqualTo(expected);
    assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo(expected);
    return seen[0] > failing;
  }

  @Test
  void onAFullDiskItOpensAsItIsAndTakesOnlyItsOwnRecords() throws IOException {
    MemoryDisk disk = versionOne();
    disk.failEvery("write", "No space left on device");
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.NEVER_COMPACT)) {
      disk.heal();
      assertThat(writer.store.takeWarnings()).singleElement().asString().contains("No space left");
      assertThatThrownBy(() -> writer.commit(ADD_HASH))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("could not be upgraded");
      writer.commit("ZINCRBY board 1 ivy; ZINCRBY board -1 ivy");
      assertThat(writer.contents()).isEqualTo(EXPECTED);
    }
    assertThat(versionOf(disk)).isEqualTo(1);

    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.NEVER_COMPACT)) {
      writer.commit(ADD_HASH);
    }
    assertThat(Writer.recover(disk)).isEqualTo(WITH_HASH);
  }

  @Test
  void aWatcherChangesNothingAndFollowsTheUpgrade() throws IOException {
    MemoryDisk disk = versionOne();
    try (FollowingJournal watcher = new FollowingJournal(disk.directory(), () -> {})) {
      assertThat(Contents.of(watcher.latest())).isEqualTo(EXPECTED);
      assertThat(disk.log()).isEqualTo(VersionOneTest.fixture());
      try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.NEVER_COMPACT)) {
        writer.commit(ADD_HASH);
        assertThat(Contents.of(watcher.latest())).isEqualTo(WITH_HASH);
      }
    }
  }

  @Test
  void aFirstLogOfVersionOneThatIsCutInItsHeaderIsEmpty() throws IOException {
    byte[] start = Arrays.copyOf(VersionOneTest.fixture(), FileHeader.BYTES - 1);
    assertThat(Writer.recover(MemoryDisk.holding(1, start))).isEqualTo(Contents.EMPTY);
  }
}
