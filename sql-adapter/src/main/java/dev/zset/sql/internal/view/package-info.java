/** A connection's views: their definitions, and their expansion into the plans that read them. */
@NullMarked
package dev.zset.sql.internal.view;

import org.jspecify.annotations.NullMarked;
