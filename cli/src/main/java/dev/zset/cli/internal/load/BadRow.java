package dev.zset.cli.internal.load;

/** Why one row cannot be imported. */
final class BadRow extends Exception {
  private static final long serialVersionUID = 1L;

  BadRow(String reason) {
    // A file may have a million of these, and nobody sees their stack traces.
    super(reason, null, false, false);
  }
}
