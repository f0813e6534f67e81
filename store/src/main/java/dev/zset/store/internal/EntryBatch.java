package dev.zset.store.internal;

import java.util.Arrays;

/**
 * A run of entries as primitive columns, which {@link EntryCursor#nextBatch} fills again and again.
 *
 * <p>Members lie end to end in one array: member i is {@code memberBytes()} from {@code
 * memberOffsets()[i]} up to {@code memberOffsets()[i + 1]}. The batch owns its arrays, so a reader
 * may overwrite them. Only {@link #memberBytes} can be a different array after a refill. A column
 * that was not asked for is empty.
 */
public final class EntryBatch {
  /** A batch takes no further entries once its members are this long, so it stays small. */
  public static final int MAX_MEMBER_BYTES = 256 * 1024;

  private static final int INITIAL_BYTES_PER_MEMBER = 16;

  private final double[] scores;
  private final int[] memberOffsets;
  private final long[] ranks;
  private final long[] reverseRanks;
  private byte[] memberBytes;
  private int size;

  /** Creates a batch. Ranks may be asked for only if the scan asks for them too. */
  public EntryBatch(int capacity, boolean withMembers, boolean withRanks) {
    if (capacity < 1) {
      throw new IllegalArgumentException("A batch needs room for an entry, not " + capacity);
    }
    scores = new double[capacity];
    memberOffsets = new int[withMembers ? capacity + 1 : 0];
    memberBytes = new byte[withMembers ? capacity * INITIAL_BYTES_PER_MEMBER : 0];
    ranks = new long[withRanks ? capacity : 0];
    reverseRanks = new long[ranks.length];
  }

  public int size() {
    return size;
  }

  public boolean hasMembers() {
    return memberOffsets.length != 0;
  }

  public boolean hasRanks() {
    return ranks.length != 0;
  }

  public double[] scores() {
    return scores;
  }

  public byte[] memberBytes() {
    return memberBytes;
  }

  public int[] memberOffsets() {
    return memberOffsets;
  }

  public long[] ranks() {
    return ranks;
  }

  public long[] reverseRanks() {
    return reverseRanks;
  }

  /** Returns a copy of one member. */
  public byte[] member(int index) {
    return Arrays.copyOfRange(memberBytes, memberOffsets[index], memberOffsets[index + 1]);
  }

  // The rest is for cursors, which write past the size and then call advance.

  public void clear() {
    size = 0;
    if (hasMembers()) {
      memberOffsets[0] = 0;
    }
  }

  /** Returns how many more entries the batch takes. */
  public int room() {
    return hasMembers() && memberOffsets[size] >= MAX_MEMBER_BYTES ? 0 : scores.length - size;
  }

  /** Returns {@link #memberBytes}, with room for this many bytes after the last member. */
  public byte[] reserveMemberBytes(int length) {
    int needed = memberOffsets[size] + length;
    if (needed > memberBytes.length) {
      memberBytes = Arrays.copyOf(memberBytes, needed + Math.min(needed, MAX_MEMBER_BYTES));
    }
    return memberBytes;
  }

  /** Takes in the entries that were written past the size. */
  public void advance(int count) {
    size += count;
  }

  /** Appends the entry on which a cursor stands. */
  public void append(EntryCursor cursor) {
    scores[size] = cursor.score();
    if (hasMembers()) {
      byte[] member = cursor.member();
      int start = memberOffsets[size];
      System.arraycopy(member, 0, reserveMemberBytes(member.length), start, member.length);
      memberOffsets[size + 1] = start + member.length;
    }
    if (hasRanks()) {
      ranks[size] = cursor.rank();
      reverseRanks[size] = cursor.reverseRank();
    }
    size++;
  }
}
