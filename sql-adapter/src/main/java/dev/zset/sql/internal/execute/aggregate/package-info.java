/** Groups and windows. */
@NullMarked
package dev.zset.sql.internal.execute.aggregate;

import org.jspecify.annotations.NullMarked;
