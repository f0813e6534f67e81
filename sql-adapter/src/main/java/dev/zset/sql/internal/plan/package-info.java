/** Our relational nodes, and the Calcite rules that push work into them. */
@NullMarked
package dev.zset.sql.internal.plan;

import org.jspecify.annotations.NullMarked;
