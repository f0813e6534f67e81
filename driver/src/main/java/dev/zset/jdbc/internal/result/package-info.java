/** Result sets and their metadata. */
@NullMarked
package dev.zset.jdbc.internal.result;

import org.jspecify.annotations.NullMarked;
