/** The command table, as plain data that loads none of the code that runs commands. */
@NullMarked
package dev.zset.store.internal.command;

import org.jspecify.annotations.NullMarked;
