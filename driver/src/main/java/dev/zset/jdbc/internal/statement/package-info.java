/** Statements, prepared statements and batches. */
@NullMarked
package dev.zset.jdbc.internal.statement;

import org.jspecify.annotations.NullMarked;
