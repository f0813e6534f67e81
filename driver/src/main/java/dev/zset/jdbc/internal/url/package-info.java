/** Reads URLs and options, and opens the store that they name. */
@NullMarked
package dev.zset.jdbc.internal.url;

import org.jspecify.annotations.NullMarked;
