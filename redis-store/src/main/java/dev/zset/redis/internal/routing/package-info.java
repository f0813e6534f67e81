/** Layer 2, routing: which server gets a request, and every decision to send it again. */
@NullMarked
package dev.zset.redis.internal.routing;

import org.jspecify.annotations.NullMarked;
