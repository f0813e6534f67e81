/** Reads tables from the store. */
@NullMarked
package dev.zset.sql.internal.execute.scan;

import org.jspecify.annotations.NullMarked;
