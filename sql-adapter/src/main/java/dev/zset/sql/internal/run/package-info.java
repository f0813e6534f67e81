/** What a plan needs while it runs. */
@NullMarked
package dev.zset.sql.internal.run;

import org.jspecify.annotations.NullMarked;
