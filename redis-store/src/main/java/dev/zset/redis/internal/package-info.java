/** The store on real Redis. */
@NullMarked
package dev.zset.redis.internal;

import org.jspecify.annotations.NullMarked;
