package dev.zset.sql.internal.memory;

/** Numbers distinct keys from 0, and keeps a payload for each. It is on the heap, and can fill. */
public final class KeyTable implements AutoCloseable {
  private final MemoryContext memory;
  private final RecordPages records;
  private final RecordView view = new RecordView();
  private HashSlots slots;
  private HashSlots.Finder finder;
  private KeyBatch loaded = new KeyBatch();

  public KeyTable(MemoryContext parent) {
    this.memory = parent.child();
    this.records = new RecordPages(memory);
    this.slots = new HashSlots(records, 0);
    this.finder = slots.new Finder();
  }

  public int size() {
    return records.size();
  }

  /** Takes the keys that are sought next. */
  public void load(KeyBatch keys) {
    loaded = keys;
    finder.load(keys);
  }

  /** Returns the number of one of those keys, or -1. They are sought in order. */
  public int find(int index) {
    int address = finder.addressOf(index);
    return records.numberAt(address >= 0 ? address : slots.find(loaded, index));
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
    finder = slots.new Finder();
    memory.close();
  }
}
