/** Positions as Redis keeps them in scores, and distances as it measures them. */
@NullMarked
package dev.zset.store.internal.geo;

import org.jspecify.annotations.NullMarked;
