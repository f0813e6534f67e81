package dev.zset.jdbc.internal.statement;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.Outcome;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a batch's counts and failures, inside {@link Session#call}.
 *
 * <p>A failed element does not stop the rest. A conflict in a transaction does, and since the store
 * has then rolled back, every element counts as failed.
 */
final class BatchResult {
  /** A million bad rows should not cost a million stack traces. */
  private static final int MAX_REPORTED = 100;

  private final Session session;
  private final long[] counts;
  private final List<SQLException> failures = new ArrayList<>();
  private int size;
  private boolean rolledBack;
  private boolean inDoubt;
  private @Nullable OutOfMemoryError outOfMemory;

  BatchResult(Session session, int expectedSize) {
    this.session = session;
    this.counts = new long[expectedSize];
  }

  void addAll(List<Outcome<Long>> outcomes) {
    for (Outcome<Long> outcome : outcomes) {
      add(outcome);
    }
  }

  void add(Outcome<Long> outcome) {
    if (outcome instanceof Outcome.Success<Long> success) {
      counts[size++] = success.value();
    } else if (outcome instanceof Outcome.Failure<Long> failure) {
      counts[size++] = Statement.EXECUTE_FAILED;
      note(failure.error());
    }
  }

  /**
   * Records the failure that ended the batch early. The counts stop short of it. Memory can run out
   * after the store has applied elements and before their counts arrive here.
   */
  void stop(Throwable cause) {
    if (cause instanceof OutOfMemoryError error) {
      outOfMemory = error;
    } else {
      note(cause);
    }
  }

  static SQLException outcomeUnknown(int counted, Throwable cause) {
    return Errors.of(
        SqlState.OUTCOME_UNKNOWN,
        "The JVM ran out of memory in a batch, whose statements from number "
            + (counted + 1)
            + " on may or may not have been applied",
        cause);
  }

  boolean isRolledBack() {
    return rolledBack;
  }

  private void note(Throwable cause) {
    if (rolledBack) {
      return;
    }
    long ended = session.transactions().ended();
    SQLException error = session.failure(cause);
    rolledBack = session.transactions().ended() != ended;
    if (rolledBack) {
      failures.add(0, error);
    } else if (Errors.hasState(error, SqlState.OUTCOME_UNKNOWN) && !inDoubt) {
      // It goes first, since a count of "failed" would otherwise be taken at its word.
      failures.add(0, error);
      inDoubt = true;
    } else if (failures.size() < MAX_REPORTED) {
      failures.add(error);
    }
  }

  long[] counts() throws SQLException {
    if (outOfMemory != null && !rolledBack) {
      failures.add(0, outcomeUnknown(size, outOfMemory));
    }
    if (failures.isEmpty()) {
      return counts;
    }
    if (rolledBack) {
      Arrays.fill(counts, Statement.EXECUTE_FAILED);
      size = counts.length;
    }
    SQLException first = failures.get(0);
    SQLException error =
        new BatchUpdateException(
            first.getMessage(), first.getSQLState(), 0, Arrays.copyOf(counts, size), first);
    failures.forEach(error::setNextException);
    if (first instanceof SQLTimeoutException) {
      // JDBC wants this class for a timeout; its cause still tells how far the batch came.
      throw Errors.of(SqlState.TIMEOUT, first.getMessage(), error);
    }
    throw error;
  }
}
