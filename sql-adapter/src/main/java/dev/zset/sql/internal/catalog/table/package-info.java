/** The kinds of table, and how Calcite sees them. */
@NullMarked
package dev.zset.sql.internal.catalog.table;

import org.jspecify.annotations.NullMarked;
