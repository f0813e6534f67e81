/** Builds the operators that run an optimized query. */
@NullMarked
package dev.zset.sql.internal.plan.physical;

import org.jspecify.annotations.NullMarked;
