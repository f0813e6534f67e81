package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.embedded.BlockedPops.Waiter;
import dev.zset.engine.internal.exec.Operation;
import dev.zset.engine.internal.exec.Pop;
import dev.zset.engine.internal.exec.SnapshotView;
import dev.zset.engine.internal.exec.Workspace;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The line of commits of one database, and the rules for reading and extending it.
 *
 * <p>Writers build on {@code head}; readers take {@code published}. A write goes one of two ways:
 *
 * <ul>
 *   <li><b>In place</b>, if it is quick, alone and not journaled. It changes the head under the
 *       latch and withdraws the published snapshot. The next few readers borrow the head, and then
 *       one publishes it again. A write copies only if the head is published or still borrowed.
 *   <li><b>On a fork</b> otherwise. It holds the writer lock but not the latch, and readers go on
 *       with the published snapshot until the fork is committed and synced.
 * </ul>
 */
final class History {
  /** This many loans in a row cost about what a snapshot costs the writer. */
  private static final int READS_BEFORE_SNAPSHOT = 32;

  /** Made beforehand, since it is thrown when there is no memory to make it. */
  private final StoreException outcomeUnknown =
      new StoreException(
          StoreException.Kind.OUTCOME_UNKNOWN,
          "The JVM ran out of memory in the middle of a write, which may or may not have been"
              + " applied, or only to some of its members",
          new OutOfMemoryError());

  /** Counts the readers that have borrowed one head and not given it back. */
  private record Loans(Keyspace keyspace, AtomicInteger open) {
    void giveBack() {
      open.decrementAndGet();
    }
  }

  private final InstantSource clock;
  private final @Nullable Journal journal;

  /** Guards every field below. It is never held during a wait or a sync. */
  private final ReentrantLock latch = new ReentrantLock();

  private final WriterLock writerLock = new WriterLock();
  private final BlockedPops blockedPops = new BlockedPops();
  private Commit head;
  private @Nullable Loans loans;
  private long publishedTicket;
  private int readsSinceWrite;
  private @Nullable StoreException syncFailure;

  /** Read without the latch. Null exactly while the head may be changed in place. */
  private volatile @Nullable Keyspace published;

  /** Read without the latch. Whether the head has a key that we may have to sweep. */
  private volatile boolean expiring;

  History(Keyspace initial, InstantSource clock, @Nullable Journal journal) {
    this.clock = clock;
    this.journal = journal;
    head = new Commit(initial, 0);
    published = initial;
    expiring = initial.hasDeadlines() && (journal == null || !journal.isReadOnly());
  }

  InstantSource clock() {
    return clock;
  }

  boolean hasDeadlines() {
    return expiring;
  }

  Client newClient(Duration lockTimeout) {
    return new Client(latch, lockTimeout);
  }

  /** Ends the client's waits and frees its lock. A fork that it has open can no longer commit. */
  void close(Client client) {
    client.close();
    unlock(client);
  }

  /** Returns the latest acknowledged contents, which will never change. */
  Keyspace snapshot() {
    if (journal != null && journal.isReadOnly()) {
      return journal.latest();
    }
    Keyspace snapshot = published;
    if (snapshot != null) {
      return snapshot;
    }
    latch.lock();
    try {
      return freeze();
    } finally {
      latch.unlock();
    }
  }

  private Keyspace freeze() {
    Keyspace snapshot = published;
    if (snapshot == null) {
      snapshot = head.keyspace();
      published = snapshot;
      loans = null;
    }
    return snapshot;
  }

  /** Lends the head between writes. Returns null if the reader should take a snapshot. */
  private @Nullable Loans borrow() {
    if (published != null) {
      return null;
    }
    latch.lock();
    try {
      if (published != null || ++readsSinceWrite >= READS_BEFORE_SNAPSHOT) {
        return null;
      }
      if (loans == null) {
        loans = new Loans(head.keyspace(), new AtomicInteger());
      }
      loans.open.incrementAndGet();
      return loans;
    } finally {
      latch.unlock();
    }
  }

  /** Opens a statement's reads. A view that is never finished is as good as a snapshot. */
  SnapshotView view(Cancellation cancellation) {
    Loans loan = borrow();
    return loan == null
        ? new SnapshotView(new Workspace(snapshot(), clock, cancellation, null))
        : new SnapshotView(new Workspace(loan.keyspace, clock, cancellation, null), loan::giveBack);
  }

  /** Runs a read. A slow one's reply may be lazy, and so needs a snapshot. */
  <T> T read(Operation<T> operation, Cancellation cancellation) {
    Loans loan = operation.isSlow() ? null : borrow();
    try {
      return operation.run(
          new Workspace(loan == null ? snapshot() : loan.keyspace, clock, cancellation, null));
    } finally {
      if (loan != null) {
        loan.giveBack();
      }
    }
  }

  /** Runs a write as a commit of its own. */
  <T> T write(Client client, Operation<T> operation, Cancellation cancellation) {
    if (journal != null || operation.isSlow()) {
      return writeOnFork(client, operation, cancellation);
    }
    latch.lock();
    try {
      if (!writerLock.isFree()) {
        writerLock.acquire(client, cancellation);
        // The next in line gets the lock at once, but cannot fork the head until the latch is free.
        writerLock.release(client);
        client.checkOpen();
      }
      return writeInPlace(operation, cancellation);
    } finally {
      latch.unlock();
    }
  }

  private <T> T writeInPlace(Operation<T> operation, Cancellation cancellation) {
    if (published != null || (loans != null && loans.open.get() > 0)) {
      head = new Commit(head.keyspace().fork(), 0);
      published = null;
      loans = null;
    }
    readsSinceWrite = 0;
    Workspace workspace = new Workspace(head.keyspace(), clock, cancellation, null);
    long arrivals = head.keyspace().arrivals();
    try {
      T result = operation.run(workspace);
      blockedPops.wake(blockedPops.serve(workspace, arrivals), head);
      return result;
    } catch (OutOfMemoryError e) {
      if (workspace.hasChanged()) {
        throw outcomeUnknown;
      }
      throw e;
    } finally {
      noteDeadlines();
    }
  }

  private <T> T writeOnFork(Client client, Operation<T> operation, Cancellation cancellation) {
    Fork fork = fork(client, cancellation);
    T result;
    try {
      result = fork.run(operation, clock, cancellation);
    } catch (RuntimeException | Error e) {
      unlock(client);
      // A refusal, too, may rest on a commit that is not yet safe.
      settle(fork.base);
      throw e;
    }
    commit(client, fork);
    return result;
  }

  /** Takes the writer lock, which {@link #commit} or {@link #unlock} must give back. */
  Fork fork(Client client, Cancellation cancellation) {
    latch.lock();
    try {
      writerLock.acquire(client, cancellation);
      checkWritable(client);
      freeze();
      return new Fork(head, journal == null ? null : journal.begin());
    } catch (RuntimeException | Error e) {
      writerLock.release(client);
      throw e;
    } finally {
      latch.unlock();
    }
  }

  void unlock(Client client) {
    latch.lock();
    try {
      writerLock.release(client);
    } finally {
      latch.unlock();
    }
  }

  void commit(Client client, Fork fork) {
    Commit commit;
    latch.lock();
    try {
      checkWritable(client);
      if (fork.hasChanged()) {
        append(fork);
      }
      commit = head;
    } catch (OutOfMemoryError e) {
      throw outcomeUnknown;
    } finally {
      writerLock.release(client);
      latch.unlock();
    }
    try {
      settle(commit);
    } catch (OutOfMemoryError e) {
      throw outcomeUnknown;
    }
  }

  private void append(Fork fork) {
    Workspace workspace = fork.open(clock, new Cancellation());
    List<Waiter> served = blockedPops.serve(workspace, head.keyspace().arrivals());
    Keyspace result = workspace.keyspace();
    head = new Commit(result, fork.draft == null ? 0 : fork.draft.append(result));
    if (journal == null) {
      published = result;
    }
    blockedPops.wake(served, head);
    noteDeadlines();
  }

  /** Waits until a commit is safe, and lets readers see it. */
  private void settle(Commit commit) {
    if (journal == null || commit.ticket() == 0) {
      return;
    }
    StoreException failure = null;
    try {
      journal.sync(commit.ticket());
    } catch (StoreException e) {
      failure = e;
    }
    latch.lock();
    try {
      if (failure != null) {
        syncFailure = failure;
        throw failure;
      }
      if (commit.ticket() > publishedTicket) {
        publishedTicket = commit.ticket();
        published = commit.keyspace();
      }
    } finally {
      latch.unlock();
    }
  }

  private void checkWritable(Client client) {
    client.checkOpen();
    if (syncFailure != null) {
      throw new StoreException(
          StoreException.Kind.STORAGE,
          "The store takes no writes until it is reopened, after: " + syncFailure.getMessage(),
          syncFailure);
    }
  }

  private void noteDeadlines() {
    if (expiring != head.keyspace().hasDeadlines()) {
      expiring = head.keyspace().hasDeadlines();
    }
  }

  /** Pops now, or waits for a writer to pop for the client. Waiting needs no writer lock. */
  Reply popOrWait(Client client, Pop pop, Cancellation cancellation) {
    long start = System.nanoTime();
    while (true) {
      Waiter waiter = null;
      latch.lock();
      try {
        if (pop.mustWait(new Workspace(head.keyspace(), clock, cancellation, null))) {
          long left = pop.timeoutNanos() - (System.nanoTime() - start);
          waiter = blockedPops.await(client, pop, left, cancellation);
        }
      } finally {
        latch.unlock();
      }
      if (waiter != null) {
        if (waiter.commit == null) {
          return Reply.NIL;
        }
        settle(waiter.commit);
        return waiter.reply;
      }
      Reply reply = write(client, pop, cancellation);
      if (!(reply instanceof Reply.Nil)) {
        return reply;
      }
    }
  }
}
