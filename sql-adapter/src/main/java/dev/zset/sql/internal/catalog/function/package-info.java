/** The functions that SQL can call. */
@NullMarked
package dev.zset.sql.internal.catalog.function;

import org.jspecify.annotations.NullMarked;
