/** Layer 4, writes with auto-commit on. */
@NullMarked
package dev.zset.redis.internal.write;

import org.jspecify.annotations.NullMarked;
