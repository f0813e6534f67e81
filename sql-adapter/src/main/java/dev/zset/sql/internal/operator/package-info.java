/** The relational operators above the scans. */
@NullMarked
package dev.zset.sql.internal.operator;

import org.jspecify.annotations.NullMarked;
