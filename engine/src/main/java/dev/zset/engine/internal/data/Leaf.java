package dev.zset.engine.internal.data;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryBatch;
import dev.zset.store.internal.ExactSum;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A leaf of the counted B+ tree. Its members lie end to end in one array, so a scan streams through
 * memory. A long member stays an object of its own, which writes need not move.
 *
 * <p>The arrays follow the size in small steps, so a half-full leaf wastes no memory.
 */
final class Leaf extends Node {
  /** A packed member is stored here and in the index. Past this length, sharing costs less. */
  static final int MAX_PACKED_BYTES = 40;

  static final Leaf EMPTY = empty(Value.UNOWNED, 0, 0);

  private static final int GROWTH = 8;
  private static final int MAX_SLACK = 12;

  /** Slot i's member is {@code bytes} from {@code offsets[i]} to {@code offsets[i + 1]}. */
  private char[] offsets;

  private byte[] bytes;

  /** The members that are not packed, by slot. Null until there is one. */
  private byte @Nullable [] @Nullable [] longMembers;

  private Leaf(long generation, int size, double[] scores, char[] offsets, byte[] bytes) {
    super(generation, size, scores);
    this.offsets = offsets;
    this.bytes = bytes;
  }

  private static Leaf empty(long generation, int capacity, int byteCapacity) {
    return new Leaf(
        generation, 0, new double[capacity], new char[capacity + 1], new byte[byteCapacity]);
  }

  static Leaf of(Entries sorted, int from, int to, long generation) {
    int length = 0;
    for (int i = from; i < to; i++) {
      length += packedLength(sorted.member(i));
    }
    Leaf leaf = empty(generation, to - from, length);
    for (int i = from; i < to; i++) {
      leaf.insertAt(leaf.size, sorted.score(i), sorted.member(i));
    }
    return leaf;
  }

  static boolean isPacked(byte[] member) {
    return member.length <= MAX_PACKED_BYTES;
  }

  private static int packedLength(byte[] member) {
    return isPacked(member) ? member.length : 0;
  }

  @Override
  int count() {
    return size;
  }

  private byte @Nullable [] longMember(int at) {
    return longMembers == null ? null : longMembers[at];
  }

  byte[] member(int at) {
    byte[] whole = longMember(at);
    return whole != null ? whole : Arrays.copyOfRange(bytes, offsets[at], offsets[at + 1]);
  }

  String memberText(int at) {
    byte[] whole = longMember(at);
    return whole != null
        ? Text.decode(whole)
        : Text.decode(bytes, offsets[at], offsets[at + 1] - offsets[at]);
  }

  @Override
  int compareMember(int at, byte[] member) {
    byte[] whole = longMember(at);
    return whole != null
        ? Arrays.compareUnsigned(whole, member)
        : Arrays.compareUnsigned(bytes, offsets[at], offsets[at + 1], member, 0, member.length);
  }

  /** The shortest that will do, so that branches are small and keep no removed member alive. */
  @Override
  byte[] separator(int at) {
    if (scores[at - 1] != scores[at]) {
      return Branch.LOWEST_MEMBER;
    }
    byte[] member = member(at);
    return Arrays.copyOf(member, Arrays.mismatch(member(at - 1), member) + 1);
  }

  @Override
  void addScores(int from, int to, ExactSum sum) {
    sum.add(scores, from, to);
  }

  /** Tells whether the copy methods can give this leaf's members. */
  boolean isAllPacked() {
    return longMembers == null;
  }

  /** Writes the slots from {@code first} upwards past the batch's size. */
  void copyAscending(int first, int length, EntryBatch batch) {
    int row = batch.size();
    System.arraycopy(scores, first, batch.scores(), row, length);
    if (batch.hasMembers()) {
      int[] target = batch.memberOffsets();
      int start = offsets[first];
      int total = offsets[first + length] - start;
      System.arraycopy(bytes, start, batch.reserveMemberBytes(total), target[row], total);
      int shift = target[row] - start;
      for (int i = 1; i <= length; i++) {
        target[row + i] = offsets[first + i] + shift;
      }
    }
  }

  /** Writes the slots from {@code first} downwards past the batch's size. */
  void copyDescending(int first, int length, EntryBatch batch) {
    int row = batch.size();
    double[] targetScores = batch.scores();
    for (int i = 0; i < length; i++) {
      targetScores[row + i] = scores[first - i];
    }
    if (batch.hasMembers()) {
      int[] target = batch.memberOffsets();
      byte[] targetBytes =
          batch.reserveMemberBytes(offsets[first + 1] - offsets[first + 1 - length]);
      for (int i = 0, end = target[row]; i < length; i++) {
        int start = offsets[first - i];
        int memberLength = offsets[first - i + 1] - start;
        System.arraycopy(bytes, start, targetBytes, end, memberLength);
        end += memberLength;
        target[row + i + 1] = end;
      }
    }
  }

  /** Reads the head of each array of members, for {@link Slots#keepAlive}. */
  int touchMembers() {
    return offsets.length | bytes.length;
  }

  @Override
  void insert(Cut justAbove, byte[] member) {
    int touched = touchMembers();
    insertAt(search(justAbove), justAbove.score(), member);
    Slots.keepAlive(touched);
  }

  /** Fetches what it needs of both leaves in two rounds: their slots, then the bytes to shift. */
  @Override
  void move(Cut from, Node target, Cut to, byte[] member) {
    Leaf other = (Leaf) target;
    int touched = touchMembers() | other.touchMembers() | scores.length | other.scores.length;
    touched |= touchSlots() | other.touchSlots();
    int outOf = indexOf(from);
    int into = other.search(to);
    Slots.keepAlive(touched | touchBytesFrom(outOf) | other.touchBytesFrom(into));
    other.insertAt(into, to.score(), member);
    removeAt(other == this && into <= outOf ? outOf + 1 : outOf);
  }

  private int touchSlots() {
    int touched = offsets[size / 2] | offsets[size];
    for (int i = 0; i < size; i += SCORES_IN_A_LINE) {
      touched |= (int) Double.doubleToRawLongBits(scores[i]);
    }
    return touched;
  }

  private int touchBytesFrom(int slot) {
    int touched = 0;
    for (int i = offsets[slot], end = offsets[size]; i < end; i += CACHE_LINE_BYTES) {
      touched |= bytes[i];
    }
    return touched;
  }

  private void insertAt(int at, double score, byte[] member) {
    int length = packedLength(member);
    if (size == scores.length) {
      resizeSlots(size + GROWTH);
    }
    if (offsets[size] + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, offsets[size] + length * GROWTH);
    }
    if (longMembers == null && !isPacked(member)) {
      longMembers = new byte[scores.length][];
    }
    int start = offsets[at];
    System.arraycopy(bytes, start, bytes, start + length, offsets[size] - start);
    System.arraycopy(member, 0, bytes, start, length);
    System.arraycopy(scores, at, scores, at + 1, size - at);
    scores[at] = score;
    System.arraycopy(offsets, at, offsets, at + 1, size - at + 1);
    if (longMembers != null) {
      System.arraycopy(longMembers, at, longMembers, at + 1, size - at);
      longMembers[at] = isPacked(member) ? null : member;
    }
    size++;
    shiftOffsets(at + 1, length);
  }

  @Override
  void remove(Cut justAbove) {
    int touched = touchMembers();
    removeAt(indexOf(justAbove));
    Slots.keepAlive(touched);
  }

  private void removeAt(int at) {
    int start = offsets[at];
    int end = offsets[at + 1];
    System.arraycopy(bytes, end, bytes, start, offsets[size] - end);
    size--;
    System.arraycopy(scores, at + 1, scores, at, size - at);
    System.arraycopy(offsets, at + 1, offsets, at, size - at + 1);
    shiftOffsets(at, start - end);
    if (longMembers != null) {
      System.arraycopy(longMembers, at + 1, longMembers, at, size - at);
      longMembers[size] = null;
    }
    if (scores.length - size > MAX_SLACK) {
      trim();
    }
  }

  private void shiftOffsets(int from, int distance) {
    char[] shifted = offsets;
    for (int i = from, end = size + 1; i < end; i++) {
      shifted[i] = (char) (shifted[i] + distance);
    }
  }

  private void trim() {
    try {
      resizeSlots(size + GROWTH / 2);
      bytes = Arrays.copyOf(bytes, offsets[size] + MAX_PACKED_BYTES);
    } catch (OutOfMemoryError e) {
      // The entry is gone, and the next removal tries again.
    }
  }

  private void resizeSlots(int capacity) {
    double[] newScores = Arrays.copyOf(scores, capacity);
    char[] newOffsets = Arrays.copyOf(offsets, capacity + 1);
    if (longMembers != null) {
      longMembers = Arrays.copyOf(longMembers, capacity);
    }
    scores = newScores;
    offsets = newOffsets;
  }

  /** Leaves room for the one entry that the writer may be about to add. */
  @Override
  Leaf copy(long writer) {
    Leaf copy =
        new Leaf(
            writer,
            size,
            Arrays.copyOf(scores, size + 1),
            Arrays.copyOf(offsets, size + 2),
            Arrays.copyOf(bytes, offsets[size] + MAX_PACKED_BYTES));
    if (longMembers != null) {
      copy.longMembers = Arrays.copyOf(longMembers, size + 1);
    }
    return copy;
  }

  @Override
  Leaf slice(int from, int to, long writer) {
    Leaf slice = empty(writer, to - from, offsets[to] - offsets[from]);
    slice.append(this, from, to);
    return slice;
  }

  @Override
  Leaf concat(Node next, long writer) {
    Leaf other = (Leaf) next;
    Leaf both = empty(writer, size + other.size, offsets[size] + other.offsets[other.size]);
    both.append(this, 0, size);
    both.append(other, 0, other.size);
    return both;
  }

  /** Copies slots to the end of a new leaf that has room for them. */
  private void append(Leaf source, int from, int to) {
    int start = source.offsets[from];
    int end = offsets[size];
    System.arraycopy(source.scores, from, scores, size, to - from);
    System.arraycopy(source.bytes, start, bytes, end, source.offsets[to] - start);
    for (int at = from; at < to; at++) {
      byte[] whole = source.longMember(at);
      if (whole != null) {
        if (longMembers == null) {
          longMembers = new byte[scores.length][];
        }
        longMembers[size] = whole;
      }
      offsets[++size] = (char) (source.offsets[at + 1] - start + end);
    }
  }
}
