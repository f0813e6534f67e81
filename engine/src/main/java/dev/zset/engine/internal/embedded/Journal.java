package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.data.Effects;
import dev.zset.engine.internal.data.Keyspace;
import java.util.List;

/**
 * Makes a {@link Database} durable. A commit is recorded in a {@link Draft}, appended, synced, and
 * only then shown to readers and acknowledged.
 *
 * <p>The writer lock is free during the sync, so later commits are appended meanwhile and share the
 * next one. Failures are {@code StoreException}s.
 */
public interface Journal {
  /** One commit's effects, in order. A draft that is never appended must leave no trace. */
  interface Draft extends Effects {
    /**
     * Appends the effects, and returns a ticket above 0 and above all earlier ones. Calls never
     * overlap. Throwing refuses the commit, and the database stays as it was.
     *
     * @param result the snapshot that this and all earlier commits lead to
     */
    long append(Keyspace result);
  }

  /** Starts a commit. Many drafts end with no effect, so this should be cheap. */
  Draft begin();

  /**
   * Waits until the commit with this ticket, and all before it, may be acknowledged. Any number of
   * threads call this at once. Once it throws, the database takes no more writes, because later
   * commits may rest on the one that failed.
   */
  void sync(long ticket);

  /** Tells whether this only follows a log that another process writes. It never changes. */
  boolean isReadOnly();

  /**
   * Returns the newest snapshot in the log. A read-only database calls this for each statement,
   * from any number of threads; a writing one never does.
   */
  Keyspace latest();

  /** Returns and forgets what the user should be told. */
  List<String> takeWarnings();

  /** Called once for each store of the database, after it has closed. */
  void disconnected();
}
