/** The JDBC driver for sorted sets: SQL and raw Redis commands on one connection. */
@NullMarked
package dev.zset.jdbc;

import org.jspecify.annotations.NullMarked;
