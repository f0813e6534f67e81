package dev.zset.redis.internal.socket;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decides when one exchange stops waiting for the network. */
public final class WaitPolicy {
  /** How long a write's reply is still awaited after a cancel, so that its outcome is known. */
  private static final long GRACE_NANOS = Duration.ofSeconds(2).toNanos();

  private final Cancellation cancellation;
  private final Duration timeout;
  private final boolean graceful;
  private BooleanSupplier replaced = () -> false;
  private @Nullable StoreException stop;
  private long stoppedAt;
  private boolean exhausted;

  /** Creates one that allows a silence of {@code timeout}, or any silence if that is zero. */
  public WaitPolicy(Cancellation cancellation, Duration timeout, boolean graceful) {
    this.cancellation = cancellation;
    this.timeout = timeout;
    this.graceful = graceful;
  }

  /** Also ends the wait once another server has taken this one's place. */
  WaitPolicy until(BooleanSupplier replaced) {
    this.replaced = replaced;
    return this;
  }

  /** Returns why the caller wants to stop, or null. An interrupt counts as a cancel. */
  public static @Nullable StoreException reasonToStop(Cancellation cancellation) {
    if (Thread.currentThread().isInterrupted()) {
      return new StoreException(Kind.CANCELLED, "The thread was interrupted");
    }
    try {
      cancellation.check();
      return null;
    } catch (StoreException e) {
      return e;
    }
  }

  /** Throws if the wait should end. */
  void check(long silentNanos) throws IOException {
    if (stop == null) {
      stop = reasonToStop(cancellation);
      stoppedAt = System.nanoTime();
    }
    if (stop != null && (!graceful || System.nanoTime() - stoppedAt > GRACE_NANOS)) {
      exhausted = true;
      throw new IOException(stop.getMessage());
    }
    if (!timeout.isZero() && silentNanos >= timeout.toNanos()) {
      exhausted = true;
      throw new IOException("no answer within " + timeout.toMillis() + " ms");
    }
    if (replaced.getAsBoolean()) {
      exhausted = true;
      throw new IOException("it did not answer, and another server has taken its place");
    }
  }

  /** Returns the cancel or query timeout that was noticed while waiting, or null. */
  @Nullable StoreException stop() {
    return stop;
  }

  /** Tells whether we gave up on the server, rather than the server on us. */
  boolean isExhausted() {
    return exhausted;
  }
}
