/** The data structures. All are copy-on-write by generation, as {@link Keyspace} explains. */
@NullMarked
package dev.zset.engine.internal.data;

import org.jspecify.annotations.NullMarked;
