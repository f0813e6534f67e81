/** The process's streams, and text on its way in and out. */
@NullMarked
package dev.zset.cli.internal.io;

import org.jspecify.annotations.NullMarked;
