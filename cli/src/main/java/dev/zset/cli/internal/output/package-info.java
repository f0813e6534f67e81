/** Result sets as tables, CSV and JSON. */
@NullMarked
package dev.zset.cli.internal.output;

import org.jspecify.annotations.NullMarked;
