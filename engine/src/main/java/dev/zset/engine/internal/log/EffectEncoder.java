package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Effects;
import dev.zset.engine.internal.data.Keyspace;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes one commit's effects as records. A run of effects on one key names it once. */
class EffectEncoder implements Effects {
  private static final int MAX_FIXED_BYTES = 16;

  private final OutputStream out;

  /** A record's opcode and numbers, gathered so that they take one write. */
  private final ByteBuffer fields = ByteBuffer.allocate(MAX_FIXED_BYTES);

  private byte @Nullable [] currentKey;
  private int versionNeeded = 1;

  EffectEncoder(OutputStream out) {
    this.out = out;
  }

  /** Returns the oldest version of the format that has all the records so far. */
  final int versionNeeded() {
    return versionNeeded;
  }

  /** Writes the records that turn any contents into these. */
  static void writeSnapshot(Keyspace contents, OutputStream out) throws IOException {
    try {
      EffectEncoder encoder = new EffectEncoder(out);
      encoder.clear();
      contents.describe(encoder);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public final void putScore(byte[] key, byte[] member, double score) {
    start(Opcode.PUT_SCORE, key);
    fields.putDouble(score);
    endWith(member);
  }

  @Override
  public final void addMember(byte[] key, byte[] member) {
    start(Opcode.ADD_MEMBER, key);
    endWith(member);
  }

  @Override
  public final void removeMember(byte[] key, byte[] member) {
    start(Opcode.REMOVE_MEMBER, key);
    endWith(member);
  }

  @Override
  public final void removeRanks(byte[] key, int from, int to) {
    start(Opcode.REMOVE_RANKS, key);
    putCount(from);
    putCount(to);
    end();
  }

  @Override
  public final void putField(byte[] key, byte[] field, byte[] value) {
    start(Opcode.PUT_FIELD, key);
    endWith(field);
    endWith(value);
  }

  @Override
  public final void removeField(byte[] key, byte[] field) {
    start(Opcode.REMOVE_FIELD, key);
    endWith(field);
  }

  @Override
  public final void putString(byte[] key, byte[] value) {
    start(Opcode.PUT_STRING, key);
    endWith(value);
  }

  @Override
  public final void copy(byte[] source, byte[] target) {
    start(Opcode.COPY, source);
    endWith(target);
  }

  @Override
  public final void setDeadline(byte[] key, long deadline) {
    start(Opcode.SET_DEADLINE, key);
    fields.putLong(deadline);
    end();
  }

  @Override
  public final void delete(byte[] key) {
    start(Opcode.DELETE, key);
    end();
  }

  @Override
  public final void clear() {
    fields.put((byte) Opcode.CLEAR);
    end();
  }

  private void start(int opcode, byte[] key) {
    versionNeeded = Math.max(versionNeeded, Opcode.since(opcode));
    if (!Arrays.equals(key, currentKey)) {
      fields.put((byte) Opcode.KEY);
      endWith(key);
      currentKey = key;
    }
    fields.put((byte) opcode);
  }

  private void putCount(int count) {
    int rest = count;
    for (; rest >= 0x80; rest >>>= 7) {
      fields.put((byte) (rest | 0x80));
    }
    fields.put((byte) rest);
  }

  private void endWith(byte[] string) {
    putCount(string.length);
    end();
    write(string, string.length);
  }

  private void end() {
    write(fields.array(), fields.position());
    fields.clear();
  }

  private void write(byte[] bytes, int length) {
    try {
      out.write(bytes, 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
