/** Writes a plan as text, with the Redis commands that it stands for. */
@NullMarked
package dev.zset.sql.internal.plan.explain;

import org.jspecify.annotations.NullMarked;
