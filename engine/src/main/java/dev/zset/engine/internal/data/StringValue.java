package dev.zset.engine.internal.data;

import dev.zset.store.internal.text.Words;

/** A plain string, which never changes. */
public final class StringValue extends Value {
  private static final int MAX_EMBSTR_BYTES = 44;

  private final byte[] bytes;

  StringValue(byte[] bytes) {
    this.bytes = bytes;
  }

  public byte[] bytes() {
    return bytes;
  }

  @Override
  public String type() {
    return "string";
  }

  @Override
  public String encoding() {
    return Words.isInteger(bytes) ? "int" : bytes.length <= MAX_EMBSTR_BYTES ? "embstr" : "raw";
  }

  @Override
  public void describe(byte[] key, Effects effects) {
    effects.putString(key, bytes);
  }
}
