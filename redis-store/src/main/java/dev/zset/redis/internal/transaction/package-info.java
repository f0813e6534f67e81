/** Layer 6, transactions: pending changes, and reads through them. */
@NullMarked
package dev.zset.redis.internal.transaction;

import org.jspecify.annotations.NullMarked;
