package dev.zset.cli.internal.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A fault that the user can mend. The message says all there is to say. */
public final class CliException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CliException(String message) {
    super(message);
  }

  public static CliException reading(String name, IOException cause) {
    return new CliException("Cannot read " + name + ": " + reason(cause, "no such file"));
  }

  public static CliException writing(String name, IOException cause) {
    return new CliException("Cannot write " + name + ": " + reason(cause, "no such folder"));
  }

  private static @Nullable String reason(IOException cause, String ifMissing) {
    if (cause instanceof NoSuchFileException) {
      return ifMissing;
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    return cause instanceof FileSystemException refusal ? refusal.getReason() : cause.getMessage();
  }
}
