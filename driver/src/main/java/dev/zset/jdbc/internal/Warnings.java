package dev.zset.jdbc.internal;

import dev.zset.sql.internal.api.SqlState;
import java.sql.SQLWarning;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The warnings of a connection or statement: each message once, and only so many. */
public final class Warnings implements Consumer<String> {
  /** A pooled connection may live for months without anyone clearing its warnings. */
  private static final int MAX_KEPT = 100;

  private volatile @Nullable SQLWarning first;

  @Override
  public synchronized void accept(String message) {
    SQLWarning head = first;
    int count = 0;
    for (SQLWarning kept = head; kept != null; kept = kept.getNextWarning()) {
      if (message.equals(kept.getMessage()) || ++count == MAX_KEPT) {
        return;
      }
    }
    SQLWarning warning = new SQLWarning(message, SqlState.WARNING.code());
    if (head == null) {
      first = warning;
    } else {
      head.setNextWarning(warning);
    }
  }

  public @Nullable SQLWarning first() {
    return first;
  }

  public void clear() {
    if (first != null) {
      first = null;
    }
  }
}
