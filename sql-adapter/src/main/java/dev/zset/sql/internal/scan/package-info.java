/** Reads from a store what a pushed-down scan asks for. Nothing here knows how it was planned. */
@NullMarked
package dev.zset.sql.internal.scan;

import org.jspecify.annotations.NullMarked;
