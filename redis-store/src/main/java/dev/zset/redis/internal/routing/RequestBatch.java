package dev.zset.redis.internal.routing;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a batch's elements in order, pipelining neighbours in windows of bounded size. Once the
 * server is gone or the caller has stopped the batch, the remaining elements fail unsent.
 */
public final class RequestBatch<T> {
  private static final int ELEMENTS_PER_WINDOW = 4096;

  private final Pipeline pipeline;
  private final Cancellation cancellation;
  private final List<Outcome<T>> outcomes;
  private final List<Request> window = new ArrayList<>();
  private final List<Supplier<T>> results = new ArrayList<>();
  private @Nullable StoreException fatal;

  public RequestBatch(Pipeline pipeline, int size, Cancellation cancellation) {
    this.pipeline = pipeline;
    this.cancellation = cancellation;
    outcomes = new ArrayList<>(size);
  }

  /** Adds a request that can share a round trip, with a result for each element that it serves. */
  public void add(Request request, List<Supplier<T>> elements) {
    window.add(request);
    results.addAll(elements);
    if (results.size() >= ELEMENTS_PER_WINDOW) {
      flush();
    }
  }

  /** Runs an element by itself, after all those before it. */
  public void runAlone(Supplier<T> element) {
    flush();
    note(fatal == null ? Outcome.of(element) : new Outcome.Failure<>(fatal));
  }

  /** Adds an element that was refused before it could be sent. */
  public void addFailure(StoreException failure) {
    flush();
    note(new Outcome.Failure<>(failure));
  }

  public boolean isAborted() {
    return fatal != null;
  }

  public List<Outcome<T>> finish() {
    flush();
    return outcomes;
  }

  private void flush() {
    StoreException unsent = fatal;
    if (unsent == null) {
      pipeline.run(window, cancellation);
    } else {
      window.forEach(request -> request.fail(unsent));
    }
    results.forEach(result -> note(Outcome.of(result)));
    window.clear();
    results.clear();
  }

  private void note(Outcome<T> outcome) {
    outcomes.add(outcome);
    if (fatal == null
        && outcome instanceof Outcome.Failure<T> failure
        && failure.error() instanceof StoreException error) {
      switch (error.kind()) {
        case CANCELLED, TIMEOUT -> fatal = error;
        case CONNECTION_LOST, OUTCOME_UNKNOWN, CREDENTIALS ->
            fatal =
                new StoreException(
                    Kind.CONNECTION_LOST,
                    "Not sent, because the connection failed earlier in the batch",
                    error);
        default -> {}
      }
    }
  }
}
