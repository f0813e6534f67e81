package dev.zset.jdbc.internal.result;

import java.sql.Statement;

/** What a result set knows of the statement that made it. */
public interface ResultOwner {
  Statement statement();

  /** Tells whether the statement or its connection is closed, which closes its results. */
  boolean isClosed();

  /** Hears that the user has closed a result set. */
  void resultClosed();
}
