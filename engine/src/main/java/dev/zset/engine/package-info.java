/** The embedded sorted-set engine, as a library. */
@NullMarked
package dev.zset.engine;

import org.jspecify.annotations.NullMarked;
