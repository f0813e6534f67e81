/** Layer 3, reads: pages, look-ups and listings. */
@NullMarked
package dev.zset.redis.internal.read;

import org.jspecify.annotations.NullMarked;
