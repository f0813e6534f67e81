/** Layer 1, sockets: bounded and cancellable waits, TLS, login and the wire format. */
@NullMarked
package dev.zset.redis.internal.socket;

import org.jspecify.annotations.NullMarked;
