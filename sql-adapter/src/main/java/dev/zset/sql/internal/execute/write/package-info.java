/** Turns a write's rows into a change of the store. */
@NullMarked
package dev.zset.sql.internal.execute.write;

import org.jspecify.annotations.NullMarked;
