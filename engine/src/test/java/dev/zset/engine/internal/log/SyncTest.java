package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** When commits reach the disk, and what happens when they cannot. */
class SyncTest {
  private static final int WRITERS = 8;

  private final MemoryDisk disk = new MemoryDisk();
  private final AtomicInteger syncs = new AtomicInteger();
  private final CompletableFuture<Boolean> firstSyncSucceeds = new CompletableFuture<>();

  @Test
  void commitsThatArriveDuringAnFsyncShareTheNextAndNobodySeesThemBefore() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, LogSizes.DEFAULT)) {
      List<CompletableFuture<Void>> commits = pileUpBehindAnFsync(writer);
      assertThat(commits).noneMatch(CompletableFuture::isDone);
      assertThat(writer.contents()).isEqualTo(Contents.EMPTY);

      firstSyncSucceeds.complete(true);
      commits.forEach(CompletableFuture::join);

      assertThat(syncs).hasValue(2);
      assertThat(writer.contents()).isEqualTo("{k={m=8}}");
      assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo("{k={m=8}}");
    }
  }

  @Test
  void aFailedFsyncUndoesAllWhoWaitedAndStopsWritesButNotReads() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, LogSizes.DEFAULT)) {
      writer.commit("ZADD kept 1 a");
      List<CompletableFuture<Void>> commits = pileUpBehindAnFsync(writer);

      firstSyncSucceeds.complete(false);

      for (CompletableFuture<Void> commit : commits) {
        assertThatThrownBy(commit::join).cause().hasMessageContaining("were undone");
      }
      assertStorageError(() -> writer.commit("ZADD later 1 a"), "Input/output error");
      assertThat(writer.contents()).isEqualTo("{kept={a=1}}");
    }
    assertThat(Writer.recover(disk)).isEqualTo("{kept={a=1}}");
  }

  private List<CompletableFuture<Void>> pileUpBehindAnFsync(Writer writer) {
    disk.probe(
        operation -> {
          if (operation.startsWith("sync")
              && syncs.incrementAndGet() == 1
              && !firstSyncSucceeds.join()) {
            throw new IOException("Input/output error");
          }
        });
    List<CompletableFuture<Void>> commits = new ArrayList<>();
    for (int i = 0; i < WRITERS; i++) {
      commits.add(
          Threads.start(
              () -> {
                try (Store store = writer.database.connect()) {
                  Contents.commit(store, "ZINCRBY k 1 m");
                }
              }));
      Threads.await("the first fsync starts", () -> syncs.get() == 1);
    }
    Threads.await("all have appended", () -> Contents.of(writer.journal.latest()).contains("m=8"));
    return commits;
  }

  @Test
  void aBatchTakesOneFsyncAndWhatChangesNothingTakesNone() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, LogSizes.DEFAULT)) {
      disk.probe(operation -> syncs.addAndGet(operation.startsWith("sync") ? 1 : 0));
      List<byte[]> increment = Stream.of("ZINCRBY", "k", "1", "m").map(Text::encode).toList();
      writer.store.executeAll(Collections.nCopies(1000, increment), new Cancellation());
      int size = disk.log().length;

      writer.commit("ZREM k nobody");
      writer.store.begin(Isolation.READ_COMMITTED);
      writer.commit("DEL k");
      writer.store.rollback();

      assertThat(syncs).hasValue(1);
      assertThat(disk.log()).hasSize(size);
      assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo("{k={m=1000}}");
    }
  }

  @Test
  void onAFullDiskTheWriteFailsMemoryStaysAndLaterWritesSucceed() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, LogSizes.DEFAULT)) {
      writer.commit("ZADD k 1 a");
      byte[] before = disk.log();
      disk.failEvery("write", "No space left on device");

      assertStorageError(() -> writer.commit("ZADD k 2 a 3 b"), "No space left on device");
      assertStorageError(() -> writer.commit("DEL k; SADD s x"), "No space left on device");
      assertThat(writer.contents()).isEqualTo("{k={a=1}}");
      assertThat(disk.log()).isEqualTo(before);

      disk.heal();
      writer.commit("ZADD k 4 c");
      assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo("{k={a=1, c=4}}");
      disk.failEvery("write", "No space left on device");
    }
    assertThat(Writer.recover(disk)).as("opened while still full").isEqualTo("{k={a=1, c=4}}");
  }

  @Test
  void everysecWritesBeforeItAcknowledgesAndSyncsUnasked() throws IOException {
    try (Writer writer = new Writer(disk, Sync.EVERYSEC, LogSizes.DEFAULT)) {
      writer.commit("ZADD k 1 a");
      assertThat(Writer.recover(disk.afterKill())).isEqualTo("{k={a=1}}");
      assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo(Contents.EMPTY);

      writer.journal.start();
      awaitDurable("{k={a=1}}");
      writer.commit("ZADD k 2 a");
      awaitDurable("{k={a=2}}");
    }
    assertThat(Threads.ofLogs()).isEmpty();
  }

  private void awaitDurable(String contents) {
    Threads.await("it is synced", () -> Writer.recover(disk.afterPowerLoss()).equals(contents));
  }

  @Test
  void afterAFailedBackgroundFsyncClosingSavesWhatWasAcknowledged() throws IOException {
    try (Writer writer = new Writer(disk, Sync.EVERYSEC, LogSizes.DEFAULT)) {
      writer.commit("ZADD k 1 a");
      disk.failEvery("sync", "Input/output error");
      writer.journal.flush();
      writer.journal.flush();
      disk.heal();

      assertThat(writer.store.takeWarnings()).singleElement().asString().contains("fsync");
      assertStorageError(() -> writer.commit("ZADD k 2 b"), "Input/output error");
    }
    assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo("{k={a=1}}");
  }

  @Test
  void closingSaysSoIfItCannotSaveWhatWasAcknowledged() throws IOException {
    Writer writer = new Writer(disk, Sync.EVERYSEC, LogSizes.DEFAULT);
    writer.commit("ZADD k 1 a");
    disk.failEvery("sync", "Input/output error");

    assertStorageError(writer::close, "Input/output error");
    assertThat(disk.openResources()).isZero();
  }

  @Test
  void aConnectionThatAsksForAlwaysGetsItOnAStoreOpenedWithEverysec() throws IOException {
    try (Writer writer = new Writer(disk, Sync.EVERYSEC, LogSizes.DEFAULT)) {
      writer.journal.require(Sync.ALWAYS);
      writer.journal.require(Sync.EVERYSEC);
      writer.commit("ZADD k 1 a");

      assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo("{k={a=1}}");
      assertThat(writer.store.takeWarnings()).singleElement().asString().contains("sync=always");
    }
  }

  private static void assertStorageError(Runnable call, String cause) {
    assertThatThrownBy(call::run)
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            StoreException.class, e -> assertThat(e.kind()).isEqualTo(StoreException.Kind.STORAGE));
  }
}
