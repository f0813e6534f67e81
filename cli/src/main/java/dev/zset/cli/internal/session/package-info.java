/** The JDBC connection: opening it, cancelling its work and listing its names. */
@NullMarked
package dev.zset.cli.internal.session;

import org.jspecify.annotations.NullMarked;
