package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Store;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class CompactionTest {
  private final MemoryDisk disk = new MemoryDisk();

  @Test
  void writersGoOnWhileTheSnapshotIsWrittenAndTheirCommitsAreKept() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.TINY)) {
      churn(writer, 30);
      List<String> during = new ArrayList<>();
      disk.probe(
          operation -> {
            if (operation.matches("(open|sync) .*tmp") && during.size() < 2) {
              during.add(operation);
              Threads.start(() -> writer.commit("ZINCRBY meanwhile 1 m")).join();
            }
          });

      writer.journal.compact();

      assertThat(disk.names()).containsExactly("000000000002.zlog");
      assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo("{k={m=30}, meanwhile={m=2}}");
    }
  }

  @Test
  void underConcurrentWritersEveryAcknowledgedCommitIsDurableAndTheLogShrinks() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.TINY)) {
      writer.journal.start();
      List<CompletableFuture<Void>> threads = new ArrayList<>();
      for (String member : List.of("a", "b", "c", "d")) {
        threads.add(Threads.start(() -> countTo300(writer, member)));
      }
      threads.forEach(CompletableFuture::join);

      Threads.await("the log is small", () -> totalSize(disk.afterKill()) < 600);
      assertThat(writer.store.takeWarnings()).isEmpty();
    }
    assertThat(Writer.recover(disk)).isEqualTo("{k={a=300, b=300, c=300, d=300}}");
  }

  private void countTo300(Writer writer, String member) {
    try (Store store = writer.database.connect()) {
      for (int i = 1; i <= 300; i++) {
        Contents.commit(store, "ZINCRBY k 1 " + member);
        assertThat(Writer.recover(disk.afterPowerLoss())).containsPattern(member + "=" + i + "\\b");
      }
    }
  }

  private static int totalSize(MemoryDisk still) {
    return still.names().size() == 1 ? still.log().length : Integer.MAX_VALUE;
  }

  @Test
  void deletingTheDataShrinksTheLogThoughItHardlyGrew() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.TINY)) {
      writer.commit(Workload.zadd("big", 2000));
      writer.journal.compact();
      assertThat(disk.names()).as("all of it is live").containsExactly("000000000001.zlog");

      writer.commit("DEL big; SADD small x");
    }
    assertThat(disk.log().length).isLessThan(100);
    assertThat(Writer.recover(disk)).isEqualTo("{small=[x]}");
  }

  @Test
  void aCompactionThatFindsNoRoomLeavesNoFileAndStopsNoWrites() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.TINY)) {
      churn(writer, 30);
      disk.failEvery("write 000000000002", "No space left on device");
      writer.journal.compact();

      assertThat(disk.names()).containsExactly("000000000001.zlog");
      assertThat(writer.store.takeWarnings()).singleElement().asString().contains("No space left");
      churn(writer, 1);
      disk.heal();
    }
    assertThat(disk.names()).containsExactly("000000000002.zlog");
    assertThat(Writer.recover(disk)).isEqualTo("{k={m=31}}");
  }

  @Test
  void anOldLogThatCannotBeDeletedYetGoesLaterAndOthersFilesStay() throws IOException {
    disk.put("notes.txt", new byte[1]);
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.TINY);
        LogFile backup = disk.directory().openToRead(1)) {
      churn(writer, 30);
      writer.journal.compact();
      assertThat(disk.names()).contains(backup.path().getFileName().toString());
    }
    assertThat(Writer.recover(disk)).isEqualTo("{k={m=30}}");
    assertThat(disk.names()).containsExactly("000000000002.zlog", "notes.txt");
  }

  @Test
  void aTransactionThatOutgrowsItsDraftIsWrittenAsItsResult() throws IOException {
    try (Writer writer = new Writer(disk, Sync.ALWAYS, Writer.NEVER_COMPACT)) {
      writer.commit("SADD gone x; SADD kept y");
      writer.store.begin(Isolation.READ_COMMITTED);
      writer.commit("DEL gone");
      churn(writer, 10_000);
      writer.store.commit();

      assertThat(disk.log().length).isLessThan(200);
      assertThat(Writer.recover(disk.afterPowerLoss())).isEqualTo("{k={m=10000}, kept=[y]}");
    }
  }

  @Test
  void expiryAndRandomCommandsReplayToTheSameState() throws IOException {
    List<String> commands =
        List.of(
            "SADD s# a b c d e f #",
            "SPOP s# 2",
            "ZADD z# # m# # n#",
            "ZINCRBY z# 0.1 m#",
            "ZPOPMIN z#",
            "PEXPIRE z# 1#",
            "PEXPIRE s# 2#",
            "ZUNIONSTORE z# 2 z# s#",
            "COPY z# z9 REPLACE");
    Random random = new Random(6);
    AtomicLong now = new AtomicLong(1_000_000);
    for (int session = 0; session < 40; session++) {
      Writer writer = new Writer(disk, Sync.EVERYSEC, Writer.TINY, () -> instant(now));
      try (writer) {
        for (int i = 0; i < 50; i++) {
          String command = commands.get(random.nextInt(commands.size()));
          while (command.contains("#")) {
            command = command.replaceFirst("#", Integer.toString(random.nextInt(3)));
          }
          writer.commit(command);
          now.addAndGet(random.nextInt(4));
        }
        // The expiry thread ends with the store, so from here on nothing changes.
        writer.store.close();
        assertThat(Writer.recover(disk.afterKill())).isEqualTo(writer.contents());
      }
      assertThat(Writer.recover(disk)).isEqualTo(writer.contents());
    }
  }

  private static Instant instant(AtomicLong millis) {
    return Instant.ofEpochMilli(millis.get());
  }

  private static void churn(Writer writer, int commits) {
    for (int i = 0; i < commits; i++) {
      writer.commit("ZINCRBY k 1 m");
    }
  }
}
