package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.exec.Operation;
import dev.zset.engine.internal.exec.RawCommand;
import dev.zset.engine.internal.exec.TypedWrite;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreInfo;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.command.CommandTable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One client's handle on a {@link Database}. */
final class EmbeddedStore implements Store {
  private final Database database;
  private final History history;
  private final Client client;
  private @Nullable Transaction transaction;
  private boolean readOnly;

  EmbeddedStore(Database database, History history, Client client) {
    this.database = database;
    this.history = history;
    this.client = client;
  }

  @Override
  public Reply execute(List<byte[]> words, Cancellation cancellation) {
    client.checkOpen();
    RawCommand raw = RawCommand.parse(words);
    Command command = raw.command();
    if (!command.isWrite()) {
      return transaction == null
          ? history.read(raw, cancellation)
          : transaction.read(raw, words, cancellation);
    }
    if (command.isBlocking() && transaction == null) {
      checkWritable();
      return history.popOrWait(client, raw.asPop(), cancellation);
    }
    return write(raw, cancellation);
  }

  @Override
  public StoreView read(Cancellation cancellation) {
    client.checkOpen();
    return transaction == null ? history.view(cancellation) : transaction.view(cancellation);
  }

  @Override
  public long write(Write write, Cancellation cancellation) {
    client.checkOpen();
    return write(new TypedWrite(write), cancellation);
  }

  private <T> T write(Operation<T> operation, Cancellation cancellation) {
    checkWritable();
    if (transaction != null) {
      return transaction.write(operation, cancellation);
    }
    T result = history.write(client, operation, cancellation);
    database.afterCommit();
    return result;
  }

  private void checkWritable() {
    if (readOnly || database.isReadOnly()) {
      throw new StoreException(
          StoreException.Kind.READ_ONLY, "READONLY You can't write on a read-only connection.");
    }
  }

  @Override
  public List<Outcome<Reply>> executeAll(List<List<byte[]>> commands, Cancellation cancellation) {
    boolean mayShareCommit = commands.stream().noneMatch(EmbeddedStore::isBlocking);
    return runBatch(commands, words -> execute(words, cancellation), mayShareCommit, cancellation);
  }

  private static boolean isBlocking(List<byte[]> words) {
    Command command = words.isEmpty() ? null : CommandTable.find(words.get(0));
    return command != null && command.isBlocking();
  }

  @Override
  public List<Outcome<Long>> writeAll(List<Write> writes, Cancellation cancellation) {
    return runBatch(writes, write -> write(write, cancellation), true, cancellation);
  }

  /**
   * With a journal, a batch is one commit and so one sync. A conflict ends a batch, or each further
   * element would wait for the lock in turn. If it undid a transaction, earlier elements fail too.
   */
  private <E, T> List<Outcome<T>> runBatch(
      List<E> elements, Function<E, T> run, boolean mayShareCommit, Cancellation cancellation) {
    boolean sharesCommit = mayShareCommit && transaction == null && database.isJournaled();
    boolean failsTogether = sharesCommit || transaction != null;
    if (sharesCommit) {
      begin(Isolation.READ_COMMITTED);
    }
    List<Outcome<T>> outcomes = new ArrayList<>(elements.size());
    try {
      runElements(elements, run, cancellation, outcomes);
      if (sharesCommit) {
        commit();
      }
    } catch (StoreException e) {
      Outcome<T> failure = new Outcome.Failure<>(e);
      if (failsTogether) {
        outcomes.replaceAll(outcome -> outcome instanceof Outcome.Success ? failure : outcome);
      }
      while (outcomes.size() < elements.size()) {
        outcomes.add(failure);
      }
    } finally {
      if (sharesCommit) {
        rollback();
      }
    }
    return outcomes;
  }

  /** A full heap ends the batch too, or each further element would wait for a full collection. */
  private static <E, T> void runElements(
      List<E> elements, Function<E, T> run, Cancellation cancellation, List<Outcome<T>> outcomes) {
    for (E element : elements) {
      Outcome<T> outcome = runElement(element, run, cancellation);
      outcomes.add(outcome);
      if (outcome instanceof Outcome.Failure<T> failure
          && failure.error().getCause() instanceof OutOfMemoryError cause) {
        Outcome<T> skipped = new Outcome.Failure<>(outOfMemory(cause));
        while (outcomes.size() < elements.size()) {
          outcomes.add(skipped);
        }
        return;
      }
    }
  }

  /** Throws a conflict, and an {@link OutOfMemoryError} only if it cannot tell the outcome. */
  private static <E, T> Outcome<T> runElement(
      E element, Function<E, T> run, Cancellation cancellation) {
    T result;
    try {
      cancellation.check();
      result = run.apply(element);
    } catch (OutOfMemoryError e) {
      return new Outcome.Failure<>(outOfMemory(e));
    } catch (RuntimeException e) {
      if (e instanceof StoreException failure && failure.kind() == StoreException.Kind.CONFLICT) {
        throw failure;
      }
      return new Outcome.Failure<>(e);
    }
    return new Outcome.Success<>(result);
  }

  private static StoreException outOfMemory(OutOfMemoryError cause) {
    return new StoreException(
        StoreException.Kind.LIMIT, "The statement was not run, as the JVM's heap is full", cause);
  }

  @Override
  public void begin(Isolation isolation) {
    client.checkOpen();
    if (transaction != null) {
      throw new StoreException(StoreException.Kind.UNSUPPORTED, "A transaction is already open");
    }
    transaction = new Transaction(history, client, isolation);
  }

  @Override
  public void commit() {
    Transaction ending = transaction;
    transaction = null;
    client.checkOpen();
    if (ending != null) {
      ending.commit();
      database.afterCommit();
    }
  }

  @Override
  public void rollback() {
    if (transaction != null) {
      transaction.rollback();
      transaction = null;
    }
  }

  @Override
  public void setReadOnly(boolean readOnly) {
    this.readOnly = readOnly;
  }

  @Override
  public boolean isAlive(Duration timeout) {
    return !client.isClosed();
  }

  @Override
  public StoreInfo info() {
    return new StoreInfo(
        "Embedded", "", Set.of(Isolation.values()), database.isJournaled(), database.isReadOnly());
  }

  @Override
  public List<String> takeWarnings() {
    return database.takeWarnings();
  }

  @Override
  public synchronized void close() {
    if (!client.isClosed()) {
      history.close(client);
      database.disconnected();
    }
  }
}
