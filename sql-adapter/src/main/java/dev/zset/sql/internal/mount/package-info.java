/** Our tables inside someone else's Calcite planner and executor. */
@NullMarked
package dev.zset.sql.internal.mount;

import org.jspecify.annotations.NullMarked;
