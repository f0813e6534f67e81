package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.store.internal.StoreException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class FollowerTest {
  private final MemoryDisk disk = new MemoryDisk();

  @Test
  void atEveryStepOfTheWriterItSeesWholeCommitsAndAllThatWereAcknowledged() throws IOException {
    List<String> history = Contents.history(Workload.COMMITS, Writer.CLOCK);
    try (Writer writer = new Writer(disk, Sync.EVERYSEC, Writer.TINY)) {
      FollowingJournal follower = follow();
      Keyspace first = follower.latest();
      for (int i = 0; i < Workload.COMMITS.size(); i++) {
        List<String> allowed = history.subList(i, i + 2);
        beforeEachOperation("", () -> assertThat(seenBy(follower)).isIn(allowed));
        writer.commit(Workload.COMMITS.get(i));
        assertThat(seenBy(follower)).isEqualTo(history.get(i + 1));
        writer.journal.compact();
      }
      disk.heal();
      assertThat(disk.names()).doesNotContain("000000000001.zlog", "000000000002.zlog");
      assertThat(Contents.of(first)).as("an old snapshot").isEqualTo(Contents.EMPTY);
    }
    assertThat(disk.openResources()).isZero();
  }

  @Test
  void itOutlastsCompactionsThatDeleteEachLogJustBeforeItIsOpened() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.TINY)) {
      FollowingJournal follower = follow();
      int[] races = {0};
      beforeEachOperation(
          "open",
          () -> {
            if (races[0] < 10) {
              writer.commit(Workload.zadd("junk", 50));
              writer.commit("DEL junk; ZADD k " + ++races[0] + " m");
              writer.journal.compact();
            }
          });

      assertThat(seenBy(follower)).isEqualTo("{k={m=10}}");
      disk.heal();
    }
  }

  @Test
  void itForgetsACommitThatWasTakenBackEvenIfTheLogHasTheSameSizeAgain() throws IOException {
    FollowingJournal follower;
    try (Writer writer = new Writer(disk, Sync.ALWAYS, LogSizes.DEFAULT)) {
      follower = follow();
      disk.probe(
          operation -> {
            if (operation.startsWith("sync")) {
              disk.heal();
              assertThat(seenBy(follower)).isEqualTo("{k={undone=1}}");
              throw new IOException("Input/output error");
            }
          });
      assertThatThrownBy(() -> writer.commit("ZADD k 1 undone")).isInstanceOf(StoreException.class);
    }
    try (Writer writer = new Writer(disk, Sync.ALWAYS, LogSizes.DEFAULT)) {
      writer.commit("ZADD k 1 stayed");

      assertThat(seenBy(follower)).isEqualTo("{k={stayed=1}}");
    }
  }

  @Test
  void itChangesNothingReportsAFailedReadAndThenGoesOn() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, LogSizes.DEFAULT)) {
      FollowingJournal follower = follow();
      writer.commit("ZADD k 1 a");
      disk.failEvery("read", "Input/output error");
      assertThatThrownBy(follower::latest).hasMessageContaining("Input/output error");

      disk.probe(operation -> assertThat(operation).matches("(list|open|size|read).*"));
      assertThat(seenBy(follower)).isEqualTo("{k={a=1}}");
      assertThat(follower.latest()).as("with nothing new").isSameAs(follower.latest());
      disk.heal();
    }
  }

  private FollowingJournal follow() throws IOException {
    return new FollowingJournal(disk.directory(), () -> {});
  }

  private static String seenBy(FollowingJournal follower) {
    return Contents.of(follower.latest());
  }

  /** Runs an action before each matching operation, except the action's own. */
  private void beforeEachOperation(String prefix, Runnable action) {
    AtomicBoolean inside = new AtomicBoolean();
    disk.probe(
        operation -> {
          if (operation.startsWith(prefix) && inside.compareAndSet(false, true)) {
            action.run();
            inside.set(false);
          }
        });
  }
}
