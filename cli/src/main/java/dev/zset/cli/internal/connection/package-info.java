/** The JDBC connection: opening it, cancelling its work and listing its names. */
@NullMarked
package dev.zset.cli.internal.connection;

import org.jspecify.annotations.NullMarked;
