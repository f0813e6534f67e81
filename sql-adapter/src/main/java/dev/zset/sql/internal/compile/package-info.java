/** Turns a statement into a plan that can be cached and run. */
@NullMarked
package dev.zset.sql.internal.compile;

import org.jspecify.annotations.NullMarked;
