/** How to reach a Redis. The driver fills it in from a URL. */
@NullMarked
package dev.zset.redis.internal.config;

import org.jspecify.annotations.NullMarked;
