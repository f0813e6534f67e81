/** Step 1 of a statement's life: text becomes a tree, with its literals and keys in slots. */
@NullMarked
package dev.zset.sql.internal.parse;

import org.jspecify.annotations.NullMarked;
