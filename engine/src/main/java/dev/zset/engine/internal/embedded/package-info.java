/** The embedded store: versions, locks, transactions, blocked clients and expiry. */
@NullMarked
package dev.zset.engine.internal.embedded;

import org.jspecify.annotations.NullMarked;
