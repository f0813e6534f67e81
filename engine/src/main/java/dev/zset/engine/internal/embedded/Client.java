package dev.zset.engine.internal.embedded;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.time.Duration;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * Who holds the writer lock or waits for something. Clients own locks, not threads, because a pool
 * moves a connection between threads in the middle of a transaction.
 */
final class Client {
  private final ReentrantLock latch;
  private final Condition wakeUp;
  private final Duration lockTimeout;
  private volatile boolean closed;

  Client(ReentrantLock latch, Duration lockTimeout) {
    this.latch = latch;
    this.lockTimeout = lockTimeout;
    wakeUp = latch.newCondition();
  }

  Duration lockTimeout() {
    return lockTimeout;
  }

  boolean isClosed() {
    return closed;
  }

  void checkOpen() {
    if (closed) {
      throw closedError();
    }
  }

  static StoreException closedError() {
    return new StoreException(StoreException.Kind.CONNECTION_LOST, "The connection is closed");
  }

  void close() {
    closed = true;
    wake();
  }

  void wake() {
    latch.lock();
    try {
      wakeUp.signalAll();
    } finally {
      latch.unlock();
    }
  }

  /**
   * Waits, with the latch held before and after, until {@code done} or the time is up, and tells
   * which. Closing, cancelling and interrupting throw, but only if it is not done: what a client
   * has been handed, it must take.
   */
  boolean await(BooleanSupplier done, long timeoutNanos, Cancellation cancellation) {
    long start = System.nanoTime();
    cancellation.onCancel(this::wake);
    try {
      while (!done.getAsBoolean()) {
        checkOpen();
        cancellation.check();
        if (Thread.currentThread().isInterrupted()) {
          throw new StoreException(StoreException.Kind.CANCELLED, "The thread was interrupted");
        }
        long left = timeoutNanos - (System.nanoTime() - start);
        if (left <= 0) {
          return false;
        }
        try {
          wakeUp.awaitNanos(Math.min(left, cancellation.remainingNanos()));
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
      }
      return true;
    } finally {
      cancellation.onCancel(null);
    }
  }
}
