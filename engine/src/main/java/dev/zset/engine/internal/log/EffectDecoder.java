package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Effects;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads commits as effects. Records run on from frame to frame, so a commit of any size needs one
 * frame of memory. A malformed record throws {@link IllegalArgumentException}.
 */
final class EffectDecoder {
  private final FrameReader frames;
  private final int version;
  private boolean inLastFrame;
  private byte @Nullable [] currentKey;

  EffectDecoder(FrameReader frames, int version) {
    this.version = version;
    this.frames = frames;
  }

  void readCommit(Effects target) throws IOException {
    inLastFrame = false;
    currentKey = null;
    while (hasMore()) {
      readRecord(target);
    }
  }

  private void readRecord(Effects target) throws IOException {
    int opcode = readByte();
    if (Opcode.since(opcode) > version) {
      throw unknown(opcode);
    }
    switch (opcode) {
      case Opcode.KEY -> currentKey = readString();
      case Opcode.PUT_SCORE -> {
        double score = Double.longBitsToDouble(readLong());
        target.putScore(key(), readString(), score);
      }
      case Opcode.ADD_MEMBER -> target.addMember(key(), readString());
      case Opcode.REMOVE_MEMBER -> target.removeMember(key(), readString());
      case Opcode.REMOVE_RANKS -> target.removeRanks(key(), readCount(), readCount());
      case Opcode.PUT_FIELD -> target.putField(key(), readString(), readString());
      case Opcode.REMOVE_FIELD -> target.removeField(key(), readString());
      case Opcode.PUT_STRING -> target.putString(key(), readString());
      case Opcode.COPY -> target.copy(key(), readString());
      case Opcode.SET_DEADLINE -> target.setDeadline(key(), readLong());
      case Opcode.DELETE -> target.delete(key());
      case Opcode.CLEAR -> target.clear();
      default -> throw unknown(opcode);
    }
  }

  private static IllegalArgumentException unknown(int opcode) {
    return new IllegalArgumentException("unknown record " + opcode);
  }

  private byte[] key() {
    if (currentKey == null) {
      throw new IllegalArgumentException("a record has no key");
    }
    return currentKey;
  }

  private byte[] readString() throws IOException {
    int length = readCount();
    if (length > frames.payload().remaining() + frames.remaining()) {
      throw new IllegalArgumentException("a string is longer than the log");
    }
    byte[] string = new byte[length];
    for (int done = 0; done < length; ) {
      needMore();
      int count = Math.min(length - done, frames.payload().remaining());
      frames.payload().get(string, done, count);
      done += count;
    }
    return string;
  }

  private int readCount() throws IOException {
    long count = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += 7) {
      int group = readByte();
      count |= (long) (group & 0x7F) << shift;
      if (group < 0x80 && count <= Integer.MAX_VALUE) {
        return (int) count;
      }
    }
    throw new IllegalArgumentException("a count is too large");
  }

  private long readLong() throws IOException {
    long value = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      value = value << Byte.SIZE | readByte();
    }
    return value;
  }

  private int readByte() throws IOException {
    needMore();
    return Byte.toUnsignedInt(frames.payload().get());
  }

  private void needMore() throws IOException {
    if (!hasMore()) {
      throw new IllegalArgumentException("a commit ends inside a record");
    }
  }

  private boolean hasMore() throws IOException {
    while (!frames.payload().hasRemaining()) {
      if (inLastFrame) {
        return false;
      }
      inLastFrame = frames.next().last();
    }
    return true;
  }
}
