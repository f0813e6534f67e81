/** The entry point of zsql, the command line. */
@NullMarked
package dev.zset.cli;

import org.jspecify.annotations.NullMarked;
