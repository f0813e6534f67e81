package dev.zset.sql.internal.parse;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Gives parsing and planning a stack for long chains, such as {@code a + b + c}.
 *
 * <p>Calcite takes many more frames for each link than running it does. So work that overflows the
 * caller's stack starts again on a thread with a large one, which has ended when the call returns.
 */
public final class DeepStack {
  /** Only the pages that are touched take memory. */
  private static final long STACK_BYTES = 64L << 20;

  private DeepStack() {}

  /** Runs work that can be repeated after a failure. */
  public static <T> T call(Supplier<T> work) {
    try {
      return work.get();
    } catch (StackOverflowError overflow) {
      return callOnNewThread(work);
    }
  }

  private static <T> T callOnNewThread(Supplier<T> work) {
    CompletableFuture<T> result =
        CompletableFuture.supplyAsync(
            work,
            task -> {
              Thread thread = new Thread(null, task, "zset-planner", STACK_BYTES);
              thread.start();
              Uninterruptibles.joinUninterruptibly(thread);
            });
    try {
      return result.join();
    } catch (CompletionException e) {
      Throwable cause = Throwables.getCausalChain(e).get(1);
      if (cause instanceof StackOverflowError) {
        throw new SqlFailure(SqlState.TOO_COMPLEX, "The statement is nested too deeply", cause);
      }
      Throwables.throwIfUnchecked(cause);
      throw e;
    }
  }
}
