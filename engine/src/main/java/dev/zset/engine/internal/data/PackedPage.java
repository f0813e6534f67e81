package dev.zset.engine.internal.data;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The layout of one page of a {@link PackedIndex}. A page is a bare byte array, since an object
 * around it would cost every look-up a further cache miss.
 *
 * <pre>
 * page:   generation (8) | prefix length (2) | 33 offsets (2 each) | prefix | records | room
 * record: suffix length, with the top bit set for a double (1) | suffix | int (4) or double (8)
 * </pre>
 *
 * <p>The hash's high bits choose among 32 buckets, each the records between two offsets. The prefix
 * is what all the page's members start with, such as "player:", and is stored once.
 */
final class PackedPage {
  static final int ABSENT = -1;

  private static final int BUCKET_BITS = 5;
  private static final int BUCKETS = 1 << BUCKET_BITS;
  private static final int PREFIX_LENGTH_AT = Long.BYTES;
  private static final int OFFSETS_AT = PREFIX_LENGTH_AT + Character.BYTES;
  private static final int PREFIX_AT = OFFSETS_AT + (BUCKETS + 1) * Character.BYTES;
  private static final int IS_DOUBLE = 0x80;

  /** A copy has room for this fraction more, so that few insertions copy. */
  private static final int SLACK_DIVISOR = 16;

  private static final VarHandle CHARS = viewAs(char[].class);
  private static final VarHandle INTS = viewAs(int[].class);
  private static final VarHandle LONGS = viewAs(long[].class);

  private PackedPage() {}

  private static VarHandle viewAs(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
  }

  /** Builds a page of distinct members, by a counting sort on their buckets. */
  static byte[] of(Entries entries, long generation) {
    entries.prefetchMembers();
    int prefix = commonPrefixLength(entries);
    int[] buckets = new int[entries.size()];
    int[] offsets = new int[BUCKETS + 1];
    for (int i = 0; i < buckets.length; i++) {
      buckets[i] = bucketOf(SipHash.of(entries.member(i)));
      offsets[buckets[i] + 1] += recordLength(prefix, entries.member(i), entries.score(i));
    }
    offsets[0] = PREFIX_AT + prefix;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      offsets[bucket + 1] += offsets[bucket];
    }
    byte[] page = new byte[offsets[BUCKETS]];
    LONGS.set(page, 0, generation);
    page[PREFIX_LENGTH_AT] = (byte) prefix;
    for (int bucket = 0; bucket <= BUCKETS; bucket++) {
      setOffset(page, bucket, offsets[bucket]);
    }
    if (prefix > 0) {
      System.arraycopy(entries.member(0), 0, page, PREFIX_AT, prefix);
    }
    for (int i = 0; i < buckets.length; i++) {
      offsets[buckets[i]] = write(page, offsets[buckets[i]], entries.member(i), entries.score(i));
    }
    return page;
  }

  private static int commonPrefixLength(Entries entries) {
    int length = entries.size() == 0 ? 0 : entries.member(0).length;
    for (int i = 1; i < entries.size() && length > 0; i++) {
      length = Math.min(length, Arrays.mismatch(entries.member(0), entries.member(i)));
    }
    return length;
  }

  /** Returns a copy with room for at least this many more bytes. */
  static byte[] copy(byte[] page, int room, long generation) {
    int used = offset(page, BUCKETS);
    byte[] copy = Arrays.copyOf(page, used + room + used / SLACK_DIVISOR);
    LONGS.set(copy, 0, generation);
    return copy;
  }

  static long generation(byte[] page) {
    return (long) LONGS.get(page, 0);
  }

  static int room(byte[] page) {
    return page.length - offset(page, BUCKETS);
  }

  static boolean isSparse(byte[] page) {
    return room(page) > 2 * page.length / SLACK_DIVISOR;
  }

  /** Tells whether the member starts with the page's prefix, as every member in the page must. */
  static boolean hasPrefixOf(byte[] page, byte[] member) {
    int prefix = page[PREFIX_LENGTH_AT];
    return member.length >= prefix
        && Arrays.equals(page, PREFIX_AT, PREFIX_AT + prefix, member, 0, prefix);
  }

  /** Returns the offset of the member's record, or {@link #ABSENT}. */
  static int find(byte[] page, long hash, byte[] member) {
    int prefix = page[PREFIX_LENGTH_AT];
    int suffix = member.length - prefix;
    int bucket = bucketOf(hash);
    for (int at = offset(page, bucket), end = offset(page, bucket + 1); at < end; ) {
      if (suffixLength(page, at) == suffix && endsWith(member, page, at + 1, suffix)) {
        return hasPrefixOf(page, member) ? at : ABSENT;
      }
      at = next(page, at);
    }
    return ABSENT;
  }

  /** Compares from the end, where members that are alike differ. */
  private static boolean endsWith(byte[] member, byte[] page, int from, int length) {
    for (int i = 1; i <= length; i++) {
      if (member[member.length - i] != page[from + length - i]) {
        return false;
      }
    }
    return true;
  }

  static double score(byte[] page, int at) {
    int scoreAt = scoreAt(page, at);
    return isDouble(page, at)
        ? Double.longBitsToDouble((long) LONGS.get(page, scoreAt))
        : (int) INTS.get(page, scoreAt);
  }

  static void forEach(byte[] page, MemberSet.Visitor visitor) {
    int prefix = page[PREFIX_LENGTH_AT];
    for (int at = offset(page, 0), end = offset(page, BUCKETS); at < end; at = next(page, at)) {
      byte[] member = new byte[prefix + suffixLength(page, at)];
      System.arraycopy(page, PREFIX_AT, member, 0, prefix);
      System.arraycopy(page, at + 1, member, prefix, member.length - prefix);
      visitor.visit(member, score(page, at));
    }
  }

  static int scoreLength(double score) {
    return (int) score == score ? Integer.BYTES : Double.BYTES;
  }

  static int recordLength(byte[] page, byte[] member, double score) {
    return recordLength(page[PREFIX_LENGTH_AT], member, score);
  }

  private static int recordLength(int prefix, byte[] member, double score) {
    return 1 + member.length - prefix + scoreLength(score);
  }

  /** Adds a member that is absent, has the page's prefix, and fits. */
  static void insert(byte[] page, long hash, byte[] member, double score) {
    int at = offset(page, bucketOf(hash) + 1);
    moveTail(page, hash, at, recordLength(page, member, score));
    write(page, at, member, score);
  }

  /** Changes a record's score to one that fits. */
  static void setScore(byte[] page, long hash, int at, double score) {
    int end = next(page, at);
    int growth = scoreAt(page, at) + scoreLength(score) - end;
    if (growth != 0) {
      moveTail(page, hash, end, growth);
    }
    writeScore(page, at, suffixLength(page, at), score);
  }

  static void remove(byte[] page, long hash, int at) {
    int end = next(page, at);
    moveTail(page, hash, end, at - end);
  }

  /** Moves all records from a place in the hash's bucket on, which resizes that bucket. */
  private static void moveTail(byte[] page, long hash, int from, int distance) {
    System.arraycopy(page, from, page, from + distance, offset(page, BUCKETS) - from);
    for (int bucket = bucketOf(hash) + 1; bucket <= BUCKETS; bucket++) {
      setOffset(page, bucket, offset(page, bucket) + distance);
    }
  }

  /** Writes a record, and returns its end. */
  private static int write(byte[] page, int at, byte[] member, double score) {
    int prefix = page[PREFIX_LENGTH_AT];
    System.arraycopy(member, prefix, page, at + 1, member.length - prefix);
    writeScore(page, at, member.length - prefix, score);
    return next(page, at);
  }

  private static void writeScore(byte[] page, int at, int suffixLength, double score) {
    if (scoreLength(score) == Integer.BYTES) {
      page[at] = (byte) suffixLength;
      INTS.set(page, scoreAt(page, at), (int) score);
    } else {
      page[at] = (byte) (suffixLength | IS_DOUBLE);
      LONGS.set(page, scoreAt(page, at), Double.doubleToRawLongBits(score));
    }
  }

  private static int bucketOf(long hash) {
    return (int) (hash >>> (Long.SIZE - BUCKET_BITS));
  }

  private static int offset(byte[] page, int bucket) {
    return (char) CHARS.get(page, OFFSETS_AT + bucket * Character.BYTES);
  }

  private static void setOffset(byte[] page, int bucket, int offset) {
    CHARS.set(page, OFFSETS_AT + bucket * Character.BYTES, (char) offset);
  }

  private static int suffixLength(byte[] page, int at) {
    return page[at] & (IS_DOUBLE - 1);
  }

  private static boolean isDouble(byte[] page, int at) {
    return (page[at] & IS_DOUBLE) != 0;
  }

  private static int scoreAt(byte[] page, int at) {
    return at + 1 + suffixLength(page, at);
  }

  private static int next(byte[] page, int at) {
    return scoreAt(page, at) + (isDouble(page, at) ? Double.BYTES : Integer.BYTES);
  }
}
