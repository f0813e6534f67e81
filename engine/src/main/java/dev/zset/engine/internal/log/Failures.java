package dev.zset.engine.internal.log;

import dev.zset.store.internal.StoreException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** Words a failed file operation for the user. */
final class Failures {
  private Failures() {}

  static StoreException cannotOpen(Path directory, Throwable cause) {
    return new StoreException(
        StoreException.Kind.CANNOT_CONNECT,
        "Cannot open the store in " + directory + ": " + reason(cause),
        cause);
  }

  static StoreException storage(String what, Throwable cause) {
    return new StoreException(StoreException.Kind.STORAGE, what + ": " + reason(cause), cause);
  }

  static String reason(Throwable cause) {
    // The message of an AccessDeniedException and its kin is only the path.
    boolean typeIsTheReason = cause instanceof FileSystemException e && e.getReason() == null;
    String message = cause.getMessage();
    return message == null || typeIsTheReason ? cause.toString() : message;
  }
}
