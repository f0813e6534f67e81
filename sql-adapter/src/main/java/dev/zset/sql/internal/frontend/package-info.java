/** Calcite's parser and validator, set up for our dialect: from text to relational algebra. */
@NullMarked
package dev.zset.sql.internal.frontend;

import org.jspecify.annotations.NullMarked;
