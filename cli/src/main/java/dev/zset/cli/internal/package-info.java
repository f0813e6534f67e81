/** The commands and options of zsql. */
@NullMarked
package dev.zset.cli.internal;

import org.jspecify.annotations.NullMarked;
