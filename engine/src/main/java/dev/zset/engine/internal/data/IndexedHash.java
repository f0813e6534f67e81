package dev.zset.engine.internal.data;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A large hash. */
final class IndexedHash extends Hash {
  private final HashIndex index;

  private IndexedHash(HashIndex index) {
    this.index = index;
  }

  static IndexedHash of(Hash fields, long generation) {
    HashIndex index = new HashIndex(HashPage.Payload.OBJECT, fields.size(), generation);
    fields.forEach(index::putObject);
    return new IndexedHash(index);
  }

  @Override
  public int size() {
    return index.size();
  }

  @Override
  public String encoding() {
    return "hashtable";
  }

  @Override
  public byte @Nullable [] get(byte[] field) {
    return (byte[]) index.object(field);
  }

  @Override
  public void forEach(BiConsumer<byte[], byte[]> visitor) {
    index.forEach(slotsTo(visitor));
  }

  @Override
  public long scan(long cursor, long count, BiConsumer<byte[], byte[]> visitor) {
    return index.scan(cursor, count, slotsTo(visitor));
  }

  private static HashIndex.SlotVisitor slotsTo(BiConsumer<byte[], byte[]> visitor) {
    return (page, slot) -> visitor.accept(page.keys[slot], (byte[]) page.objects[slot]);
  }

  @Override
  Hash put(byte[] field, byte[] value, long generation) {
    IndexedHash hash = editable(generation);
    hash.index.putObject(field, value);
    return hash;
  }

  @Override
  Hash remove(byte[] field, long generation) {
    IndexedHash hash = editable(generation);
    hash.index.remove(field);
    return hash;
  }

  private IndexedHash editable(long generation) {
    HashIndex editable = index.editable(generation);
    return editable == index ? this : new IndexedHash(editable);
  }
}
