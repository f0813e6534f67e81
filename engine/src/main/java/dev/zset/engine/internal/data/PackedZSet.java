package dev.zset.engine.internal.data;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;

/**
 * A small sorted set in one immutable byte array, searched from the front and copied on change.
 *
 * <p>The array holds the number of entries in one byte, then for each entry in order: the member's
 * length in one byte, the member, the score's length in one byte, and the score, big-endian. A
 * score of eight bytes is a double; a shorter one is a signed integer.
 */
final class PackedZSet extends ZSet {
  static final int MAX_SIZE = 128;
  static final int MAX_MEMBER_BYTES = 64;
  static final PackedZSet EMPTY = new PackedZSet(new byte[1]);

  private static final int FIRST = 1;
  private static final int ABSENT = -1;

  private final byte[] data;

  private PackedZSet(byte[] data) {
    this.data = data;
  }

  static boolean canHold(Entries entries) {
    boolean fits = entries.size() <= MAX_SIZE;
    for (int i = 0; fits && i < entries.size(); i++) {
      fits = entries.member(i).length <= MAX_MEMBER_BYTES;
    }
    return fits;
  }

  static PackedZSet of(Entries sorted) {
    int length = FIRST;
    for (int i = 0; i < sorted.size(); i++) {
      length += entryLength(sorted.member(i), sorted.score(i));
    }
    byte[] data = new byte[length];
    data[0] = (byte) sorted.size();
    int at = FIRST;
    for (int i = 0; i < sorted.size(); i++) {
      at = write(data, at, sorted.member(i), sorted.score(i));
    }
    return new PackedZSet(data);
  }

  @Override
  public int size() {
    return Byte.toUnsignedInt(data[0]);
  }

  @Override
  public String encoding() {
    return "listpack";
  }

  @Override
  public double score(byte[] member) {
    int at = find(member);
    return at == ABSENT ? Double.NaN : scoreAt(at);
  }

  @Override
  public int countBelow(Cut cut) {
    int count = 0;
    for (int at = FIRST; at < data.length && isBelow(at, cut); at = next(at)) {
      count++;
    }
    return count;
  }

  @Override
  public RankCursor cursor(int from, int to, boolean descending) {
    return new Cursor(from, to, descending);
  }

  boolean hasRoomFor(byte[] member) {
    return size() < MAX_SIZE && member.length <= MAX_MEMBER_BYTES;
  }

  @Override
  ZSet put(byte[] member, double score, long generation) {
    PackedZSet rest = remove(member, generation);
    return rest.hasRoomFor(member)
        ? rest.insert(member, score)
        : TreeZSet.of(entries(), generation).put(member, score, generation);
  }

  /** Adds a member that is absent, and for which there is room. */
  PackedZSet insert(byte[] member, double score) {
    int at = skip(FIRST, countBelow(Cut.below(score, member)));
    byte[] grown = splice(at, at, entryLength(member, score), size() + 1);
    write(grown, at, member, score);
    return new PackedZSet(grown);
  }

  @Override
  PackedZSet remove(byte[] member, long generation) {
    int at = find(member);
    return at == ABSENT ? this : new PackedZSet(splice(at, next(at), 0, size() - 1));
  }

  @Override
  ZSet removeRanks(int from, int to, long generation) {
    int start = skip(FIRST, from);
    return new PackedZSet(splice(start, skip(start, to - from), 0, size() - (to - from)));
  }

  /** Returns a copy in which a gap stands for the bytes from {@code start} to {@code end}. */
  private byte[] splice(int start, int end, int gap, int newSize) {
    byte[] copy = new byte[data.length - (end - start) + gap];
    System.arraycopy(data, 0, copy, 0, start);
    System.arraycopy(data, end, copy, start + gap, data.length - end);
    copy[0] = (byte) newSize;
    return copy;
  }

  private int find(byte[] member) {
    for (int at = FIRST; at < data.length; at = next(at)) {
      if (Arrays.equals(data, at + 1, memberEnd(at), member, 0, member.length)) {
        return at;
      }
    }
    return ABSENT;
  }

  private boolean isBelow(int at, Cut cut) {
    double score = scoreAt(at);
    return score == cut.score() ? cut.follows(score, memberAt(at)) : score < cut.score();
  }

  private int skip(int start, int entries) {
    int at = start;
    for (int i = 0; i < entries; i++) {
      at = next(at);
    }
    return at;
  }

  private int memberEnd(int at) {
    return at + 1 + data[at];
  }

  private int next(int at) {
    int end = memberEnd(at);
    return end + 1 + data[end];
  }

  private byte[] memberAt(int at) {
    return Arrays.copyOfRange(data, at + 1, memberEnd(at));
  }

  private double scoreAt(int at) {
    int start = memberEnd(at);
    int length = data[start];
    long bits = length == 0 ? 0 : data[start + 1];
    for (int i = 2; i <= length; i++) {
      bits = bits << Byte.SIZE | Byte.toUnsignedLong(data[start + i]);
    }
    return length == Double.BYTES ? Double.longBitsToDouble(bits) : (double) bits;
  }

  private static int entryLength(byte[] member, double score) {
    return 2 + member.length + scoreLength(score);
  }

  private static int scoreLength(double score) {
    long whole = (long) score;
    if ((double) whole != score) {
      return Double.BYTES;
    }
    int magnitudeBits = Long.SIZE - Long.numberOfLeadingZeros(whole < 0 ? ~whole : whole);
    return whole == 0 ? 0 : magnitudeBits / Byte.SIZE + 1;
  }

  private static int write(byte[] data, int start, byte[] member, double score) {
    data[start] = (byte) member.length;
    System.arraycopy(member, 0, data, start + 1, member.length);
    int at = start + 1 + member.length;
    int length = scoreLength(score);
    long bits = length == Double.BYTES ? Double.doubleToRawLongBits(score) : (long) score;
    data[at++] = (byte) length;
    for (int i = length - 1; i >= 0; i--) {
      data[at++] = (byte) (bits >> (i * Byte.SIZE));
    }
    return at;
  }

  private final class Cursor extends RankCursor {
    /** Entries cannot be walked backwards, so their places are noted first. */
    private final int[] starts;

    private int at;

    Cursor(int from, int to, boolean descending) {
      super(size(), from, to, descending);
      starts = new int[to];
      for (int i = 0; i < to; i++) {
        starts[i] = i == 0 ? FIRST : PackedZSet.this.next(starts[i - 1]);
      }
    }

    @Override
    void moveTo(int rank, int step) {
      at = starts[rank];
    }

    @Override
    public byte[] member() {
      return memberAt(at);
    }

    @Override
    public String memberText() {
      return Text.decode(data, at + 1, data[at]);
    }

    @Override
    public double score() {
      return scoreAt(at);
    }
  }
}
