/**
 * The memory budget, and the containers that spill to temporary files when it runs out. They know
 * rows and bytes, and nothing of plans.
 */
@NullMarked
package dev.zset.sql.internal.memory;

import org.jspecify.annotations.NullMarked;
