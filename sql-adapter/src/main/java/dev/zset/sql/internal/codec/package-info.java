/** Reads the text that other clients have serialized. */
@NullMarked
package dev.zset.sql.internal.codec;

import org.jspecify.annotations.NullMarked;
