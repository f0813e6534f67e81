/** The one value that has no class in the JDK. It depends on nothing, so that rows can spill it. */
@NullMarked
package dev.zset.sql.internal.interval;

import org.jspecify.annotations.NullMarked;
