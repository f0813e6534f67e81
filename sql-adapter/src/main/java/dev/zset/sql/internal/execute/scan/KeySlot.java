package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.TableKind;

/** A table whose key a plan knows only by its number, so that the plan serves any key. */
public record KeySlot(TableKind kind, int number) {}
