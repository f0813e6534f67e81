/** Step 2: names and types are checked, and the tree becomes relational algebra. */
@NullMarked
package dev.zset.sql.internal.validate;

import org.jspecify.annotations.NullMarked;
