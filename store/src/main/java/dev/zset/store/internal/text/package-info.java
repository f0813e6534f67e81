/** Redis's rules for text, scores and patterns. */
@NullMarked
package dev.zset.store.internal.text;

import org.jspecify.annotations.NullMarked;
