/** Layer 5, raw statements: what a command does, and where it goes. */
@NullMarked
package dev.zset.redis.internal.raw;

import org.jspecify.annotations.NullMarked;
