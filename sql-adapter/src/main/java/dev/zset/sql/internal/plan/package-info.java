/** Step 3: relational algebra becomes a plan, which is cached. */
@NullMarked
package dev.zset.sql.internal.plan;

import org.jspecify.annotations.NullMarked;
