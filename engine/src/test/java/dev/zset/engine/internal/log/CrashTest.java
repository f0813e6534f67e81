package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.StoreException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs one script of commits, compactions and reopenings, and crashes or fails it at every file
 * operation. What each recovery must find comes from a store with no log.
 */
class CrashTest {
  @ParameterizedTest
  @EnumSource(Sync.class)
  void aKillOrPowerLossBeforeAnyOperationLeavesAPrefixWithAllThatWasPromised(Sync sync) {
    Run run = new Run(sync);
    Set<String> kinds = new TreeSet<>();
    run.disk.probe(
        operation -> {
          kinds.add(operation.replaceAll(" [0-9].*", ""));
          run.checkCrashes(12);
        });
    run.play();

    assertThat(run.acknowledged).isEqualTo(Workload.COMMITS);
    assertThat(run.disk.names()).singleElement().asString().isGreaterThan("000000000003");
    assertThat(kinds).contains("write", "sync", "rename", "delete", "directory sync", "read");
  }

  @ParameterizedTest
  @CsvSource({"ALWAYS,1", "ALWAYS,2", "ALWAYS,9999", "EVERYSEC,1", "EVERYSEC,2", "EVERYSEC,9999"})
  void failingEachOperationInTurnLosesNothingAcknowledged(Sync sync, int failuresInARow) {
    int first = 0;
    while (playFailing(sync, first, failuresInARow)) {
      first++;
    }
    assertThat(first).as("operations failed").isGreaterThan(80);
  }

  /** Tells whether the script had as many operations as that. */
  private static boolean playFailing(Sync sync, int first, int count) {
    Run run = new Run(sync);
    int[] seen = {0};
    run.disk.probe(
        operation -> {
          int index = seen[0]++;
          if (index >= first && index < first + count) {
            run.failed.add(index + ": " + operation);
            throw new IOException("Input/output error");
          }
        });
    run.play();
    run.checkCrashes(2);
    assertThat(run.disk.openResources()).as("left open after %s", run.failed).isZero();

    // Once the disk is well again, the store takes writes, and they last.
    run.disk.heal();
    try (Writer writer = new Writer(run.disk, Sync.ALWAYS, Writer.TINY)) {
      writer.commit("ZADD after 1 repair");
      assertThat(Writer.recover(run.disk.afterPowerLoss()))
          .as("after %s", run.failed)
          .isEqualTo(writer.contents());
    } catch (IOException e) {
      throw new AssertionError("Cannot reopen after " + run.failed, e);
    }
    return seen[0] > first;
  }

  private static final class Run {
    final MemoryDisk disk = new MemoryDisk();
    final List<String> acknowledged = new ArrayList<>();
    final List<String> failed = new ArrayList<>();

    private final Sync sync;
    private final Random random = new Random(6);

    /** A commit that is under way, or whose error said that its fate is unknown. */
    private String inDoubt;

    /** How many of the acknowledged commits must survive power loss. */
    private int durable;

    Run(Sync sync) {
      this.sync = sync;
    }

    void play() {
      session(Workload.COMMITS.subList(0, 8));
      if (inDoubt == null) {
        session(Workload.COMMITS.subList(8, Workload.COMMITS.size()));
      }
    }

    private void session(List<String> commits) {
      try (Writer writer = new Writer(disk, sync, Writer.TINY)) {
        for (int i = 0; i < commits.size(); i++) {
          commit(writer, commits.get(i));
          if (i % 3 == 2) {
            writer.journal.compact();
          }
          if (i % 5 == 4) {
            writer.journal.flush();
            durable = failed.isEmpty() ? acknowledged.size() : durable;
          }
        }
      } catch (IOException e) {
        assertThat(e).hasMessage("Input/output error");
        return;
      } catch (StoreException e) {
        assertThat(sync).as("only everysec can fail to close").isEqualTo(Sync.EVERYSEC);
        return;
      }
      durable = acknowledged.size();
    }

    private void commit(Writer writer, String commands) {
      String earlierDoubt = inDoubt;
      inDoubt = earlierDoubt == null ? commands : earlierDoubt;
      try {
        writer.commit(commands);
        assertThat(earlierDoubt).as("a commit on top of one in doubt").isNull();
        acknowledged.add(commands);
        durable = sync == Sync.ALWAYS ? acknowledged.size() : durable;
        inDoubt = null;
      } catch (StoreException e) {
        assertThat(e.kind()).isEqualTo(StoreException.Kind.STORAGE);
        inDoubt = e.getMessage().matches("An fsync .* may or may not .*") ? inDoubt : earlierDoubt;
      }
      assertThat(writer.contents())
          .as("memory after %s", failed)
          .isEqualTo(Contents.history(acknowledged, Writer.CLOCK).get(acknowledged.size()));
    }

    void checkCrashes(int scrambles) {
      List<String> commits = new ArrayList<>(acknowledged);
      if (inDoubt != null) {
        commits.add(inDoubt);
      }
      List<String> history = Contents.history(commits, Writer.CLOCK);

      MemoryDisk restarted = disk.afterKill();
      String afterKill = Writer.recover(restarted);
      assertThat(afterKill)
          .as("a kill after %s", failed)
          .isIn(history.subList(acknowledged.size(), history.size()));
      if (failed.isEmpty()) {
        assertThat(Writer.recover(restarted.afterPowerLoss()))
            .as("what a recovery has shown is durable")
            .isEqualTo(afterKill);
      }

      List<String> allowed = history.subList(durable, history.size());
      assertThat(Writer.recover(disk.afterPowerLoss()))
          .as("power loss after %s", failed)
          .isIn(allowed);
      for (int i = 0; i < scrambles; i++) {
        assertThat(Writer.recover(disk.afterPowerLoss(random)))
            .as("partial power loss after %s", failed)
            .isIn(allowed);
      }
    }
  }
}
