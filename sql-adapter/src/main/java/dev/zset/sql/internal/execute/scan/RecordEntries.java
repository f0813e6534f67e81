package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.memory.ByteReader;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.RecordView;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A cursor whose entries may have passed through a container that spills to disk. */
abstract class RecordEntries implements EntryCursor {
  private byte[] member = {};
  private double score;

  final void moveTo(byte[] newMember, double newScore) {
    member = newMember;
    score = newScore;
  }

  /** Writes the current entry as a record's payload. */
  void writeTo(ByteWriter out) {
    out.writeLong(Double.doubleToRawLongBits(score));
    out.writeLength(member.length);
    out.write(member, 0, member.length);
  }

  /** Reads what {@link #writeTo} wrote. */
  void readFrom(ByteReader in) {
    score = Double.longBitsToDouble(in.readLong());
    int length = in.readLength();
    int from = in.skip(length);
    member = Arrays.copyOfRange(in.array(), from, from + length);
  }

  /** Moves to a record's entry, and tells whether there was a record. */
  final boolean load(@Nullable RecordView record) {
    if (record != null) {
      readFrom(record.payload());
    }
    return record != null;
  }

  @Override
  public final byte[] member() {
    return member;
  }

  @Override
  public final double score() {
    return score;
  }

  @Override
  public long rank() {
    return Entry.UNRANKED;
  }

  @Override
  public long reverseRank() {
    return Entry.UNRANKED;
  }
}
