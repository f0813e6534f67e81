/** Turns a statement's text into what the parser reads and the plan cache is keyed by. */
@NullMarked
package dev.zset.sql.internal.text;

import org.jspecify.annotations.NullMarked;
