/**
 * Dialects for frameworks that refuse a database they do not know. Each framework finds its own
 * through a file in {@code META-INF}; nothing else in the driver may refer to them.
 */
@NullMarked
package dev.zset.jdbc.internal.dialect;

import org.jspecify.annotations.NullMarked;
