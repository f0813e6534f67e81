/** Reads CSV, JSON and .xlsx files as rows of text, in bounded memory. */
@NullMarked
package dev.zset.cli.internal.input;

import org.jspecify.annotations.NullMarked;
