package dev.zset.store.internal;

import java.util.List;

/**
 * What a {@link Write.Computed} does to its key: removals first, then additions and replacements.
 * The key keeps its time to live unless it ends up empty.
 *
 * @param unchanged members that the plan matched and left alone, without which it would act
 *     otherwise
 * @param increments none, or for each entry of {@code put} the amount that was added to make it
 */
public record Changes(
    List<byte[]> removed,
    List<ScoredMember> put,
    long rowCount,
    List<byte[]> unchanged,
    List<ScoredMember> increments) {
  public Changes(List<byte[]> removed, List<ScoredMember> put, long rowCount) {
    this(removed, put, rowCount, List.of(), List.of());
  }
}
