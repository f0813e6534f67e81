package dev.zset.store.internal;

import org.jspecify.annotations.Nullable;

/** A field of a hash with its value, or a member of a plain set, which has none. */
@SuppressWarnings("ArrayRecordComponent") // Bytes are never copied or compared through a record.
public record Element(byte[] name, byte @Nullable [] value) {}
