/** JDBC's types, and its conversions for getters and setters. */
@NullMarked
package dev.zset.jdbc.internal.value;

import org.jspecify.annotations.NullMarked;
