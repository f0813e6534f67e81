/** Sorted sets as tables of your own Apache Calcite connection. */
@NullMarked
package dev.zset.sql;

import org.jspecify.annotations.NullMarked;
