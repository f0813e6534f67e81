/**
 * The files of a durable store. {@code docs/internals/storage-format.md} specifies their format,
 * which is promised for good.
 */
@NullMarked
package dev.zset.engine.internal.log;

import org.jspecify.annotations.NullMarked;
