package dev.zset.cli.internal.load;

/** Why one row cannot be imported. */
final class BadRowException extends Exception {
  private static final long serialVersionUID = 1L;

  BadRowException(String reason) {
    // A file may have a million of these, and nobody sees their stack traces.
    super(reason, null, false, false);
  }
}
