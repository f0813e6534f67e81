package dev.zset.engine.internal.log;

import dev.zset.engine.internal.embedded.Journal;

/** A journal over a directory, which {@link FileStores} shares among connections. */
interface DirectoryJournal extends Journal, AutoCloseable {
  /** Starts its background work. */
  default void start() {}

  /** Takes note of the level that a writing connection asks for. */
  default void require(Sync level) {}

  /** Frees its threads, files and lock, even if it throws. */
  @Override
  default void close() {}
}
