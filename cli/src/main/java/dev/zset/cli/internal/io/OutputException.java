package dev.zset.cli.internal.io;

import java.io.IOException;

/** Standard output takes no more, so there is no point in going on. */
public final class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutputException(IOException cause) {
    super("Cannot write the output: " + cause.getMessage(), cause);
  }

  /** Tells whether the reader left, as {@code head} does. Java reports that only in words. */
  public boolean isBrokenPipe() {
    return String.valueOf(getMessage()).contains("pipe");
  }
}
