/** The seam between SQL and the places where sorted sets live. */
@NullMarked
package dev.zset.store.internal;

import org.jspecify.annotations.NullMarked;
