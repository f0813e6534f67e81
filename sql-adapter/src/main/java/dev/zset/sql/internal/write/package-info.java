/** INSERT, UPSERT, UPDATE, DELETE and MERGE. */
@NullMarked
package dev.zset.sql.internal.write;

import org.jspecify.annotations.NullMarked;
