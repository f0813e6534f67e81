/** Step 4: a plan runs. Plans are shared and hold no state; a run holds all of it. */
@NullMarked
package dev.zset.sql.internal.execute;

import org.jspecify.annotations.NullMarked;
