package dev.zset.sql.internal.memory;

/** Numbers distinct keys from 0, and keeps a payload for each. It is on the heap, and can fill. */
public final class KeyTable implements AutoCloseable {
  private final MemoryContext memory;
  private final RecordPages records;
  private final RecordView view = new RecordView();
  private HashSlots slots;
  private int[] found = {};

  public KeyTable(MemoryContext parent) {
    this.memory = parent.child();
    this.records = new RecordPages(memory);
    this.slots = new HashSlots(records, 0);
  }

  public int size() {
    return records.size();
  }

  /** Does as {@link #find} for all of some keys, and faster. The array is used again. */
  public int[] findAll(KeyBatch keys) {
    found = slots.findAll(keys, found);
    for (int i = 0; i < keys.size(); i++) {
      found[i] = records.numberAt(found[i]);
    }
    return found;
  }

  /** Returns a key's number, or -1. */
  public int find(KeyBatch keys, int index) {
    return records.numberAt(slots.find(keys, index));
  }

  /**
   * Gives a key that was not found the next number, if the budget allows.
   *
   * @param record the key, as {@link KeyBatch#startRecord} wrote it, and then the payload
   * @param extraBytes what the caller will keep for this key
   */
  public boolean tryAdd(KeyBatch keys, int index, ByteWriter record, long extraBytes) {
    boolean added = records.tryAdd(record, keys.end(index) - keys.start(index), extraBytes);
    if (added) {
      slots.put(keys.hash(index), records.addressOf(size() - 1));
    }
    return added;
  }

  /** Adds a key even past the budget; see {@link MemoryContext#reserve}. */
  public void add(KeyBatch keys, int index, ByteWriter record, long extraBytes, String what) {
    records.add(record, keys.end(index) - keys.start(index), extraBytes, what);
    slots.put(keys.hash(index), records.addressOf(size() - 1));
  }

  public RecordView get(int number) {
    return records.get(number, view);
  }

  @Override
  public void close() {
    records.clear();
    slots = new HashSlots(records, 0);
    memory.close();
  }
}
