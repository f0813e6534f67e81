package dev.zset.engine.internal.log;

import java.io.IOException;
import java.nio.file.Path;

/** A log that must not be used or repaired: it is damaged, foreign or too new. */
final class BadLogException extends IOException {
  private static final long serialVersionUID = 1L;

  BadLogException(Path file, long offset, String problem) {
    super(file + ", offset " + offset + ": " + problem + ". The file was left as it is");
  }

  static BadLogException damage(Path file, long offset, String finding) {
    return new BadLogException(file, offset, "the log is damaged (" + finding + ")");
  }
}
