/** Batches of rows as columns, which are primitive where their values allow. */
@NullMarked
package dev.zset.sql.internal.execute.vector;

import org.jspecify.annotations.NullMarked;
