package dev.zset.store.internal;

import org.jspecify.annotations.Nullable;

/** A refused or failed operation. For a Redis error, the message is exactly Redis's text. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What went wrong. The engine's public {@code ZsetException} has a kind of each name. */
  public enum Kind {
    /** An unknown command, a wrong number of arguments or a malformed option. */
    SYNTAX,
    /** An argument or result that is not a valid value, such as a NaN score. */
    BAD_VALUE,
    /** The key holds another type. */
    WRONG_TYPE,
    /** The member exists already. */
    DUPLICATE,
    /** A write on a read-only connection, store or replica. */
    READ_ONLY,
    /** The server refused the user name or password. */
    CREDENTIALS,
    /** The user may not run this command or touch this key. */
    PERMISSION,
    /** The store could not be opened or reached. */
    CANNOT_CONNECT,
    /** The store was closed or the connection lost. No write is in doubt. */
    CONNECTION_LOST,
    /** The connection was lost after a write was sent, so it may or may not have been applied. */
    OUTCOME_UNKNOWN,
    /** A concurrent writer won, or a lock wait ran out. The transaction was rolled back. */
    CONFLICT,
    /** The input or its reply is past a stated limit. */
    LIMIT,
    /** The caller cancelled the operation. */
    CANCELLED,
    /** The operation's time ran out. */
    TIMEOUT,
    /** The store cannot do this, and did nothing. */
    UNSUPPORTED,
    /** The disk or the server failed or is full. */
    STORAGE
  }

  private final Kind kind;

  /** Creates an exception with no cause. */
  public StoreException(Kind kind, String message) {
    this(kind, message, null);
  }

  /** Creates an exception. */
  public StoreException(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  /** Returns what went wrong. */
  public Kind kind() {
    return kind;
  }
}
