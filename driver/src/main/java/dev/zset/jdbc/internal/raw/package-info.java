/** Redis commands as statements: their quoting, parameters and result shapes. */
@NullMarked
package dev.zset.jdbc.internal.raw;

import org.jspecify.annotations.NullMarked;
