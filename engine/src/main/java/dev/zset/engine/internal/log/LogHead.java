package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Keyspace;

/** The end of the log, the contents that it leads to, and the ticket of its last commit. */
record LogHead(LogFile log, Position end, Keyspace contents, long ticket) {
  long size() {
    return end.offset();
  }
}
