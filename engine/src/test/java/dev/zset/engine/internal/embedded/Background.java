package dev.zset.engine.internal.embedded;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** A call on a thread of its own. */
final class Background<T> {
  final Thread thread;
  private final FutureTask<T> task;

  Background(Supplier<T> call) {
    task = new FutureTask<>(call::get);
    thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
  }

  /** Starts a call, and returns once it waits for the writer lock or in a blocking pop. */
  static <T> Background<T> blocked(Supplier<T> call) {
    Background<T> started = new Background<>(call);
    Calls.awaitUntil(() -> LockSupport.getBlocker(started.thread) instanceof Condition);
    return started;
  }

  /** Returns the call's result, or throws what it threw. */
  T get() {
    try {
      return task.get(120, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw new AssertionError(e);
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
