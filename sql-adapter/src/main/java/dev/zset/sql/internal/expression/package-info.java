/** Makes Calcite's row expressions runnable. */
@NullMarked
package dev.zset.sql.internal.expression;

import org.jspecify.annotations.NullMarked;
