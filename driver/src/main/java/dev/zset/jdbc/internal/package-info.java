/** What all parts of the driver share: errors, warnings and its version. */
@NullMarked
package dev.zset.jdbc.internal;

import org.jspecify.annotations.NullMarked;
