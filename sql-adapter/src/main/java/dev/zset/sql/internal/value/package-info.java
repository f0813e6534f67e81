/** SQL's rules for values: order, equality, arithmetic and casts. */
@NullMarked
package dev.zset.sql.internal.value;

import org.jspecify.annotations.NullMarked;
