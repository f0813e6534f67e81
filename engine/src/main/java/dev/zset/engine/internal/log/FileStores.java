package dev.zset.engine.internal.log;

import dev.zset.engine.internal.embedded.Database;
import dev.zset.store.internal.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Opens durable stores. Connections to one directory share one database, until the last closes. */
public final class FileStores {
  private static final Map<Key, Shared> OPEN = new ConcurrentHashMap<>();

  private record Key(Path directory, boolean following) {}

  private record Opened(DirectoryJournal journal, Database database) {}

  private FileStores() {}

  /**
   * Connects to the store in a directory, or throws {@code CANNOT_CONNECT}. A writer creates what
   * is missing. A read-only connection joins this JVM's writer if there is one, and otherwise
   * follows the files.
   */
  public static Store open(Path directory, Sync sync, boolean readOnly, Duration lockTimeout) {
    try {
      Path real = resolve(directory, readOnly);
      Shared writer = readOnly ? OPEN.get(new Key(real, false)) : null;
      Store store = writer == null ? null : writer.join(lockTimeout);
      while (store == null) {
        store = OPEN.computeIfAbsent(new Key(real, readOnly), Shared::new).open(sync, lockTimeout);
      }
      store.setReadOnly(readOnly);
      return store;
    } catch (IOException e) {
      throw Failures.cannotOpen(directory.toAbsolutePath(), e);
    }
  }

  private static Path resolve(Path directory, boolean readOnly) throws IOException {
    if (!Files.exists(directory)) {
      if (readOnly) {
        throw new IOException("there is no such directory, and readOnly=true creates none");
      }
      Files.createDirectories(directory);
    }
    if (!Files.isDirectory(directory)) {
      throw new IOException("it is not a directory");
    }
    return directory.toRealPath();
  }

  /** One directory's database. It has its own monitor, so a long replay holds up no other. */
  private static final class Shared {
    private final Key key;
    private @Nullable Opened opened;
    private int connections;
    private boolean retired;

    Shared(Key key) {
      this.key = key;
    }

    /** Returns null if the last connection closed meanwhile. */
    synchronized @Nullable Store open(Sync sync, Duration lockTimeout) throws IOException {
      if (retired) {
        return null;
      }
      // Counting ourselves means that a failure below cleans up as any close does.
      connections++;
      try {
        if (opened == null) {
          DirectoryJournal journal = newJournal(sync);
          opened =
              new Opened(
                  journal, Database.journaled(journal.latest(), InstantSource.system(), journal));
          journal.start();
        }
        opened.journal().require(sync);
        return join(lockTimeout);
      } finally {
        leave();
      }
    }

    /** Returns null unless the database is open. */
    synchronized @Nullable Store join(Duration lockTimeout) {
      if (opened == null) {
        return null;
      }
      Store store = opened.database().connect(lockTimeout);
      connections++;
      return store;
    }

    private DirectoryJournal newJournal(Sync sync) throws IOException {
      LogDirectory directory = new LogDirectory(new LocalDisk(), key.directory());
      return key.following()
          ? new FollowingJournal(directory, this::leave)
          : new WritingJournal(directory, sync, LogSizes.DEFAULT, this::leave);
    }

    private synchronized void leave() {
      if (--connections > 0) {
        return;
      }
      try {
        if (opened != null) {
          opened.journal().close();
        }
      } finally {
        opened = null;
        retired = true;
        OPEN.remove(key);
      }
    }
  }
}
