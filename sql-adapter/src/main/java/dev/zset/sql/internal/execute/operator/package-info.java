/** Filters, sorts, joins and set operations. */
@NullMarked
package dev.zset.sql.internal.execute.operator;

import org.jspecify.annotations.NullMarked;
