/**
 * The files of a durable store. {@code docs/storage.md} specifies their format, which is promised
 * for good.
 */
@NullMarked
package dev.zset.engine.internal.log;

import org.jspecify.annotations.NullMarked;
