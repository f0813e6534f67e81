/** Sessions, prepared statements and the plan cache. */
@NullMarked
package dev.zset.sql.internal;

import org.jspecify.annotations.NullMarked;
