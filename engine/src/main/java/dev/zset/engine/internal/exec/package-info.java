/** Runs commands and typed writes on a keyspace. Knows nothing of threads or locks. */
@NullMarked
package dev.zset.engine.internal.exec;

import org.jspecify.annotations.NullMarked;
