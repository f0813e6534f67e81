package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.data.Keyspace;

/** A keyspace and the journal's ticket for the commit that made it, or 0 if it needs no sync. */
record Commit(Keyspace keyspace, long ticket) {}
