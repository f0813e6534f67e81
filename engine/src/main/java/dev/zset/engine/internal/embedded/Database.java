package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.store.internal.Store;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data that the clients of one embedded store share. It needs no closing: with no store open it
 * is only memory, and keeps its contents for the next {@link #connect}.
 */
public final class Database {
  public static final Duration DEFAULT_LOCK_TIMEOUT = Duration.ofSeconds(10);

  private final @Nullable Journal journal;
  private final History history;
  private final Sweeper sweeper;

  private Database(Keyspace initial, InstantSource clock, @Nullable Journal journal) {
    this.journal = journal;
    history = new History(initial, clock, journal);
    sweeper = new Sweeper(history);
  }

  public static Database inMemory() {
    return inMemory(InstantSource.system());
  }

  /** Creates an empty database whose keys expire by the given clock. */
  public static Database inMemory(InstantSource clock) {
    return new Database(new Keyspace(), clock, null);
  }

  /** Creates a database over what the journal has replayed into {@code recovered}. */
  public static Database journaled(Keyspace recovered, InstantSource clock, Journal journal) {
    return new Database(recovered, clock, journal);
  }

  public Store connect() {
    return connect(DEFAULT_LOCK_TIMEOUT);
  }

  /** Opens a store whose writes wait at most this long for another writer; zero does not wait. */
  public Store connect(Duration lockTimeout) {
    sweeper.storeOpened();
    return new EmbeddedStore(this, history, history.newClient(lockTimeout));
  }

  /** Returns the latest acknowledged contents, which will never change. */
  public Keyspace snapshot() {
    return history.snapshot();
  }

  boolean isJournaled() {
    return journal != null;
  }

  boolean isReadOnly() {
    return journal != null && journal.isReadOnly();
  }

  List<String> takeWarnings() {
    return journal == null ? List.of() : journal.takeWarnings();
  }

  void afterCommit() {
    try {
      sweeper.startIfNeeded();
    } catch (OutOfMemoryError e) {
      // The commit must not look failed. Expired keys stay hidden, and the next one tries again.
    }
  }

  void disconnected() {
    sweeper.storeClosed();
    if (journal != null) {
      journal.disconnected();
    }
  }
}
