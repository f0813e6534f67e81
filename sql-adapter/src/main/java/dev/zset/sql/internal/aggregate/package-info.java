/** Aggregate and window functions. */
@NullMarked
package dev.zset.sql.internal.aggregate;

import org.jspecify.annotations.NullMarked;
