/** Plans each write as a query of the rows that it touches. */
@NullMarked
package dev.zset.sql.internal.plan.write;

import org.jspecify.annotations.NullMarked;
