/** The JDBC connection. */
@NullMarked
package dev.zset.jdbc.internal.connection;

import org.jspecify.annotations.NullMarked;
