/** Splits text into statements and runs them. */
@NullMarked
package dev.zset.cli.internal.script;

import org.jspecify.annotations.NullMarked;
