package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.engine.ZsetEngine;
import dev.zset.engine.internal.embedded.Database;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real directories, within one JVM. */
class FileStoresTest {
  @TempDir Path root;

  @AfterEach
  void noThreadIsLeft() {
    assertThat(Threads.ofLogs()).isEmpty();
  }

  @Test
  void everySpellingOfADirectoryIsOneStoreWhichClosesWithItsLastConnection() throws IOException {
    Path directory = root.resolve("new/my store");
    Store first = write(directory, Sync.EVERYSEC);
    Path link = Files.createSymbolicLink(root.resolve("link"), directory);
    Path relative = Path.of("").toAbsolutePath().relativize(directory);
    try (Store linked = write(link, Sync.EVERYSEC);
        Store roundabout = write(relative.resolve("."), Sync.EVERYSEC)) {
      Contents.commit(first, "ZINCRBY k 1 m");
      first.close();
      first.close();
      Contents.commit(linked, "ZINCRBY k 1 m");

      assertThat(score(roundabout)).isEqualTo(2);
      assertThat(Threads.ofLogs()).containsExactlyInAnyOrder("zset-sync", "zset-compaction");
    }
    DirectoryLock.take(directory).close();
    try (Store reopened = write(directory, Sync.ALWAYS)) {
      assertThat(score(reopened)).isEqualTo(2);
      assertThat(reopened.takeWarnings()).isEmpty();
    }
  }

  @Test
  void opensAndClosesThatRaceLoseNothing() {
    Runnable visits =
        () -> {
          for (int i = 0; i < 25; i++) {
            try (Store store = write(root, Sync.EVERYSEC)) {
              Contents.commit(store, "ZINCRBY k 1 m");
            }
          }
        };
    Stream.generate(() -> Threads.start(visits)).limit(4).toList().forEach(CompletableFuture::join);

    try (Store store = watch(root)) {
      assertThat(score(store)).isEqualTo(100);
    }
  }

  @Test
  void interruptsHarmNeitherTheInterruptedWriterNorTheStore() {
    CompletableFuture<Thread> victim = new CompletableFuture<>();
    CompletableFuture<Void> work =
        Threads.start(
            () -> {
              Thread.currentThread().interrupt();
              victim.complete(Thread.currentThread());
              try (Store store = write(root, Sync.ALWAYS)) {
                for (int i = 0; i < 50; i++) {
                  Contents.commit(store, "ZINCRBY k 1 m");
                }
              }
              try (Store watcher = watch(root)) {
                assertThat(score(watcher)).isEqualTo(50);
              }
              assertThat(Thread.currentThread().isInterrupted()).isTrue();
            });
    Threads.await(
        "the writer ends",
        () -> {
          victim.join().interrupt();
          return work.isDone();
        });
    work.join();
  }

  @Test
  void readOnlyConnectionsSeeTheWriterWhicheverCameFirstAndCannotWrite() {
    write(root, Sync.ALWAYS).close();
    try (Store early = watch(root);
        Store writer = write(root, Sync.EVERYSEC);
        Store late = watch(root)) {
      Contents.commit(writer, "ZADD k 7 m");

      for (Store watcher : List.of(early, late)) {
        assertThat(score(watcher)).isEqualTo(7);
        assertThatThrownBy(() -> Contents.commit(watcher, "DEL k"))
            .hasMessageContaining("READONLY");
      }
      assertThat(writer.takeWarnings()).as("a reader does not raise the sync level").isEmpty();
    }
  }

  @Test
  void whatCannotBeOpenedIsRefusedWithItsCauseAndNothingIsCreated() throws IOException {
    Path file = Files.writeString(root.resolve("file"), "text");

    assertRefused(() -> write(file, Sync.ALWAYS), "not a directory");
    assertRefused(() -> write(file.resolve("below"), Sync.ALWAYS), file.toString());
    assertRefused(() -> watch(root.resolve("missing")), "no such directory");
    assertRefused(() -> watch(root), "no store there");
    assertThat(root.toFile().list()).containsExactly("file");
  }

  @Test
  void aRefusedStoreOpensOnceItIsMended() throws IOException {
    Path log = Files.writeString(root.resolve("000000000004.zlog"), "someone else's file");
    assertRefused(() -> write(root, Sync.ALWAYS), "000000000004.zlog, offset 0");
    assertRefused(() -> watch(root), "000000000004.zlog, offset 0");

    Files.delete(log);
    write(root, Sync.ALWAYS).close();
  }

  @Test
  void theJavaApiOpensADirectoryAndReportsATornTail() throws IOException {
    try (ZsetEngine engine = ZsetEngine.open(root)) {
      engine.zset("k").add("m", 3);
    }
    Files.write(root.resolve("000000000001.zlog"), new byte[5], StandardOpenOption.APPEND);
    try (ZsetEngine engine = ZsetEngine.open(root)) {
      assertThat(engine.zset("k").increment("m", 1)).isEqualTo(4);
      assertThat(engine.takeWarnings()).singleElement().asString().contains("torn tail of 5 bytes");
    }
  }

  private static Store write(Path directory, Sync sync) {
    return FileStores.open(directory, sync, false, Database.DEFAULT_LOCK_TIMEOUT);
  }

  private static Store watch(Path directory) {
    return FileStores.open(directory, Sync.ALWAYS, true, Database.DEFAULT_LOCK_TIMEOUT);
  }

  private static double score(Store store) {
    return ((Reply.Score) Contents.call(store, "ZSCORE k m")).value();
  }

  private static void assertRefused(Runnable open, String cause) {
    assertThatThrownBy(open::run)
        .hasMessageContaining(cause)
        .extracting("kind")
        .isEqualTo(StoreException.Kind.CANNOT_CONNECT);
  }
}
