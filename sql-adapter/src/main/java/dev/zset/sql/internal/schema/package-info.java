/** Sorted sets as Calcite's tables and schemas. */
@NullMarked
package dev.zset.sql.internal.schema;

import org.jspecify.annotations.NullMarked;
