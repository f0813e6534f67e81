/** One connection's way to its store: the lock, the transaction and the clock. */
@NullMarked
package dev.zset.jdbc.internal.session;

import org.jspecify.annotations.NullMarked;
