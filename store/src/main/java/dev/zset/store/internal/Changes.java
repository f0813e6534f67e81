package dev.zset.store.internal;

import java.util.List;

/**
 * What a {@link Write.Computed} does to its key: removals first, then additions and replacements.
 * The key keeps its time to live unless it ends up empty.
 */
public record Changes(List<byte[]> removed, List<ScoredMember> put, long rowCount) {}
