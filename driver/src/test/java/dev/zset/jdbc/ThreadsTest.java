package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.assertState;
import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.Await;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Several threads on one connection, one of which may be stuck in a statement. */
@Timeout(120)
class ThreadsTest {
  @AutoClose("shutdownNow")
  private final ExecutorService pool = Executors.newCachedThreadPool();

  @AutoClose private Connection connection;
  private Statement blocked;

  @BeforeEach
  void connect() throws SQLException {
    connection = Jdbc.withBoard();
    blocked = connection.createStatement();
  }

  /** Runs an action in another thread, and returns once that thread waits. */
  private Future<Throwable> startWaiting(String state, ThrowingCallable action) throws Exception {
    CompletableFuture<Thread> runner = new CompletableFuture<>();
    Future<Throwable> outcome =
        pool.submit(
            () -> {
              runner.complete(Thread.currentThread());
              return assertState(state, action);
            });
    Thread thread = runner.get();
    Await.until(
        "the thread waits",
        () ->
            thread.getState() == Thread.State.WAITING
                || thread.getState() == Thread.State.TIMED_WAITING);
    return outcome;
  }

  private Future<Throwable> block(String state) throws Exception {
    return startWaiting(state, () -> blocked.execute("BZPOPMIN none 0"));
  }

  @Test
  void cancelEndsABlockedStatementAndSparesTheNext() throws Exception {
    Future<Throwable> outcome = block("57014");
    assertThat(connection.isClosed()).isFalse();
    blocked.cancel();
    outcome.get();
    blocked.cancel();
    assertThat(rowsOf(blocked.executeQuery("ZCARD lb"))).containsExactly("6");
  }

  @Test
  void closingTheStatementEndsIt() throws Exception {
    Future<Throwable> outcome = block("57014");
    blocked.close();
    outcome.get();
    assertThat(connection.isValid(0)).isTrue();
  }

  @Test
  void closeEndsItAndThoseWaitingBehindIt() throws Exception {
    Future<Throwable> first = block("08");
    Future<Throwable> second = startWaiting("08003", () -> rowsOf(connection, "ZCARD lb"));
    connection.close();
    first.get();
    second.get();
  }

  @Test
  void abortMarksTheConnectionClosedBeforeItsExecutorRuns() throws Exception {
    Future<Throwable> outcome = block("08");
    List<Runnable> tasks = new ArrayList<>();
    connection.abort(tasks::add);
    assertThat(connection.isClosed()).isTrue();
    tasks.forEach(Runnable::run);
    outcome.get();
  }

  @Test
  void aStatementThatWaitsForItsTurnCanBeCancelledOrTimeOut() throws Exception {
    Future<Throwable> first = block("57014");
    Statement waiting = connection.createStatement();
    Future<Throwable> second = startWaiting("57014", () -> waiting.execute("DEL lb"));
    waiting.cancel();
    second.get();

    waiting.setQueryTimeout(1);
    assertThat(assertState("HYT00", () -> waiting.execute("DEL lb")))
        .isInstanceOf(SQLTimeoutException.class);
    assertThat(first).isNotDone();
    blocked.cancel();
    first.get();
    assertThat(rowsOf(connection, "ZCARD lb")).containsExactly("6");
  }

  @Test
  void describingCanBeCancelledOrTimeOutAndLeavesTheResultOpen() throws Exception {
    PreparedStatement query = connection.prepareStatement("SELECT member FROM lb LIMIT 2");
    ResultSet open = query.executeQuery();
    query.setQueryTimeout(1);
    Future<Throwable> first = block("57014");
    assertState("HYT00", query::getParameterMetaData);
    assertThat(rowsOf(open)).containsExactly("zed", "pat");

    query.setQueryTimeout(0);
    Future<Throwable> second = startWaiting("57014", query::getMetaData);
    query.cancel();
    second.get();
    blocked.cancel();
    first.get();
    assertThat(query.getMetaData().getColumnLabel(1)).isEqualTo("member");
  }

  @Test
  void aBlockedConnectionHoldsUpNoOther() throws Exception {
    String url = Jdbc.freshSharedUrl();
    try (Connection first = Jdbc.withBoard(url);
        Connection second = DriverManager.getConnection(url)) {
      Future<Throwable> outcome = startWaiting("08", () -> rowsOf(first, "BZPOPMIN none 0"));
      assertThat(rowsOf(second, "ZCARD lb")).containsExactly("6");
      first.abort(Runnable::run);
      outcome.get();
    }
  }

  @Test
  void threadsThatShareAConnectionLoseNothing() throws Exception {
    connection.setAutoCommit(false);
    Callable<Void> worker =
        () -> {
          PreparedStatement increment = connection.prepareStatement("ZINCRBY lb 1 zed");
          for (int i = 1; i <= 2000; i++) {
            increment.execute();
            assertThat(rowsOf(connection, "ZRANGE lb 0 -1")).hasSize(6);
            if (i % 100 == 0) {
              connection.commit();
            }
          }
          return null;
        };
    for (Future<Void> done : pool.invokeAll(Collections.nCopies(4, worker))) {
      done.get();
    }
    assertThat(rowsOf(connection, "ZSCORE lb zed")).containsExactly("8000");
  }
}
