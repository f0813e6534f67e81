/** The seam between SQL and the places where sorted sets live. */
@NullMarked
package dev.zset.engine.internal.store;

import org.jspecify.annotations.NullMarked;
