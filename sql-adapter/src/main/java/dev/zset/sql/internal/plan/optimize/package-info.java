/** The rules that push work down into scans. */
@NullMarked
package dev.zset.sql.internal.plan.optimize;

import org.jspecify.annotations.NullMarked;
