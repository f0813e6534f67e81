package dev.zset.store.internal;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Stops one operation, on request or when its time runs out.
 *
 * <p>No timer thread exists. Working code calls {@link #check} now and then; waiting code waits at
 * most {@link #remainingNanos} and registers a way to be woken with {@link #onCancel}.
 */
public final class Cancellation {
  private final long timeoutNanos;
  private long deadline;
  private volatile boolean cancelled;
  private volatile @Nullable Runnable wakeUp;

  /** Creates one with no timeout. */
  public Cancellation() {
    this(Duration.ZERO);
  }

  /** Creates one whose time starts now; zero means no timeout. */
  public Cancellation(Duration timeout) {
    timeoutNanos = timeout.toNanos();
    restartClock();
  }

  /** Grants the whole timeout again, so that time a client spends between rows is not counted. */
  public void restartClock() {
    if (timeoutNanos != 0) {
      deadline = System.nanoTime() + timeoutNanos;
    }
  }

  /** Asks the operation to stop. Any thread may call this. */
  public void cancel() {
    cancelled = true;
    Runnable action = wakeUp;
    if (action != null) {
      action.run();
    }
  }

  /** Sets, or with null clears, what wakes the waiter. Call {@link #check} after setting it. */
  public void onCancel(@Nullable Runnable action) {
    wakeUp = action;
  }

  /** Returns the time left, which is {@link Long#MAX_VALUE} with no timeout. */
  public long remainingNanos() {
    return timeoutNanos == 0 ? Long.MAX_VALUE : deadline - System.nanoTime();
  }

  /** Throws {@code CANCELLED} or {@code TIMEOUT} if the operation should stop. */
  public void check() {
    if (cancelled) {
      throw new StoreException(StoreException.Kind.CANCELLED, "The statement was cancelled");
    }
    if (remainingNanos() <= 0) {
      throw new StoreException(
          StoreException.Kind.TIMEOUT,
          "The statement timed out after " + Duration.ofNanos(timeoutNanos).toMillis() + " ms");
    }
  }
}
