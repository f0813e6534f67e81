package dev.zset.cli.internal.load;

/** Why one row cannot be imported. */
final class BadRowException extends Exception {
  private static final long serialVersionUID = 1L;

  private final boolean skippable;

  BadRowException(String reason) {
    this(reason, true);
  }

  private BadRowException(String reason, boolean skippable) {
    // A file may have a million of these, and nobody sees their stack traces.
    super(reason, null, false, false);
    this.skippable = skippable;
  }

  /** Reports a row that may well have a score, so that {@code --skip-bad-rows} must not drop it. */
  static BadRowException unclear(String reason) {
    return new BadRowException(reason, false);
  }

  BadRowException about(String subject) {
    return new BadRowException(subject + " " + getMessage(), skippable);
  }

  boolean isSkippable() {
    return skippable;
  }
}
