package dev.zset.jdbc.internal.session;

import dev.zset.jdbc.internal.Errors;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.Cancellation;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * One execution of a statement, from {@code execute} to its last row.
 *
 * <p>Results are lazy, so the work is spread over many calls. The timeout covers the time inside
 * all of them together, and none of the time that the client spends between them.
 */
public final class StatementRun {
  private final Session session;
  private final int timeoutSeconds;
  private final Cancellation cancellation;
  private long spentNanos;

  /** Starts a run; a timeout of zero means none. */
  public StatementRun(Session session, int timeoutSeconds) {
    this.session = session;
    this.timeoutSeconds = timeoutSeconds;
    this.cancellation = new Cancellation(Duration.ofSeconds(timeoutSeconds));
  }

  public Session session() {
    return session;
  }

  public Cancellation cancellation() {
    return cancellation;
  }

  public boolean isUntimed() {
    return timeoutSeconds == 0;
  }

  public <T> T call(Session.Work<T> work) throws SQLException {
    return isUntimed() ? session.call(cancellation, work) : callTimed(work);
  }

  private <T> T callTimed(Session.Work<T> work) throws SQLException {
    long timeoutNanos = TimeUnit.SECONDS.toNanos(timeoutSeconds);
    if (spentNanos >= timeoutNanos) {
      throw Errors.of(SqlState.TIMEOUT, "The statement timed out after " + timeoutSeconds + " s");
    }
    cancellation.restartClock();
    try {
      return session.call(cancellation, work);
    } finally {
      spentNanos += timeoutNanos - cancellation.remainingNanos();
    }
  }
}
