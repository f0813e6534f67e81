/** What the driver sees of SQL. Nothing here names or loads a Calcite class. */
@NullMarked
package dev.zset.sql.internal.api;

import org.jspecify.annotations.NullMarked;
