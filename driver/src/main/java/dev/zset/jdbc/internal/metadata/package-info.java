/** What the database holds and what it can do, as JDBC asks it. */
@NullMarked
package dev.zset.jdbc.internal.metadata;

import org.jspecify.annotations.NullMarked;
