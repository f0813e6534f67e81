package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.exec.Operation;
import dev.zset.engine.internal.exec.RawCommand;
import dev.zset.engine.internal.exec.SnapshotView;
import dev.zset.engine.internal.exec.Workspace;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreView;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One transaction. It reads snapshots and holds no lock until its first write. From then on it
 * holds the writer lock and works on a fork, so nothing can change under it.
 *
 * <p>A serializable one keeps one snapshot and one time from its first statement on, so that no key
 * changes or expires between its reads.
 */
final class Transaction {
  private final History history;
  private final Client client;
  private final boolean serializable;
  private InstantSource clock;
  private @Nullable ReadSet reads;
  private @Nullable Fork fork;

  Transaction(History history, Client client, Isolation isolation) {
    this.history = history;
    this.client = client;
    serializable = isolation == Isolation.SERIALIZABLE;
    clock = history.clock();
  }

  StoreView view(Cancellation cancellation) {
    if (fork == null && serializable) {
      ReadSet readSet = readSet();
      return readSet.watch(
          new SnapshotView(new Workspace(readSet.snapshot(), clock, cancellation, null)));
    }
    return fork == null
        ? history.view(cancellation)
        : new SnapshotView(new Workspace(fork.snapshot(), clock, cancellation, null));
  }

  Reply read(RawCommand command, List<byte[]> words, Cancellation cancellation) {
    if (fork != null) {
      return fork.run(command, clock, cancellation);
    }
    if (!serializable) {
      return history.read(command, cancellation);
    }
    ReadSet readSet = readSet();
    if (command.readsAllKeys()) {
      readSet.addAllKeys();
    }
    for (int position : command.command().keyPositions(words)) {
      readSet.add(words.get(position));
    }
    return command.run(new Workspace(readSet.snapshot(), clock, cancellation, null));
  }

  <T> T write(Operation<T> operation, Cancellation cancellation) {
    Fork work = fork == null ? startWriting(cancellation) : fork;
    try {
      return work.run(operation, clock, cancellation);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (work.isTorn()) {
        rollback();
        throw new StoreException(
            StoreException.Kind.CONFLICT, "The transaction was rolled back: " + e.getMessage(), e);
      }
      throw e;
    } finally {
      if (work.isTorn()) {
        rollback();
      }
    }
  }

  void commit() {
    Fork work = fork;
    forget();
    if (work != null) {
      history.commit(client, work);
    }
  }

  /** Discards the work so far. Later calls start afresh. */
  void rollback() {
    if (fork != null) {
      history.unlock(client);
    }
    forget();
  }

  private Fork startWriting(Cancellation cancellation) {
    Fork work;
    try {
      work = history.fork(client, cancellation);
    } catch (StoreException e) {
      if (e.kind() == StoreException.Kind.CONFLICT) {
        rollback();
      }
      throw e;
    }
    fork = work;
    if (reads != null) {
      reads.startWriting(work.base.keyspace());
    } else if (serializable) {
      stopClock();
    }
    return work;
  }

  private ReadSet readSet() {
    if (reads == null) {
      ReadSet started = new ReadSet(history.snapshot(), this::failAsConflict);
      stopClock();
      reads = started;
    }
    return reads;
  }

  private void stopClock() {
    clock = InstantSource.fixed(history.clock().instant());
  }

  private void failAsConflict() {
    rollback();
    throw new StoreException(
        StoreException.Kind.CONFLICT,
        "Another connection changed what this serializable transaction read, so it was rolled back");
  }

  private void forget() {
    if (reads != null) {
      reads.end();
    }
    reads = null;
    fork = null;
    clock = history.clock();
  }
}
