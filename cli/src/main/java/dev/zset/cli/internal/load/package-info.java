/** Imports CSV and TSV files. */
@NullMarked
package dev.zset.cli.internal.load;

import org.jspecify.annotations.NullMarked;
