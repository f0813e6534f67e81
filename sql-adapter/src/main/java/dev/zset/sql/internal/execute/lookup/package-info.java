/** Reads of hashes, plain sets and single values, in batches. */
@NullMarked
package dev.zset.sql.internal.execute.lookup;

import org.jspecify.annotations.NullMarked;
