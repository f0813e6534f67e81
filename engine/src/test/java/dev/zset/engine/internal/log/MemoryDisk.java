package dev.zset.engine.internal.log;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One directory that keeps only what the standards promise: data after a sync of its file, names
 * after a sync of the directory. Like Windows, it neither renames nor deletes an open file.
 */
final class MemoryDisk implements Disk {
  static final Path PATH = Path.of("data", "store").toAbsolutePath();

  /** Runs before each operation, and fails it by throwing. */
  interface Probe {
    void before(String operation) throws IOException;
  }

  private record NameChange(String removed, String added, MemoryFile file) {
    void applyTo(Map<String, MemoryFile> names) {
      names.remove(removed);
      if (file != null) {
        names.put(added, file);
      }
    }
  }

  private final Map<String, MemoryFile> names = new TreeMap<>();
  private final Map<String, MemoryFile> storedNames = new TreeMap<>();
  private final List<NameChange> unsyncedNames = new ArrayList<>();
  private volatile Probe probe = operation -> {};
  private boolean linkedToParent;
  private int openResources;

  static MemoryDisk holding(long number, byte[] log) {
    MemoryDisk disk = new MemoryDisk();
    disk.put(name(disk.directory().log(number)), log);
    return disk;
  }

  LogDirectory directory() {
    return new LogDirectory(this, PATH);
  }

  void probe(Probe next) {
    probe = next;
  }

  void heal() {
    probe(operation -> {});
  }

  /** Fails, from now on, every operation whose description starts so. */
  void failEvery(String prefix, String message) {
    probe(
        operation -> {
          if (operation.startsWith(prefix)) {
            throw new IOException(message);
          }
        });
  }

  synchronized void put(String name, byte[] contents) {
    names.put(name, new MemoryFile(contents));
    storedNames.put(name, names.get(name));
    linkedToParent = true;
  }

  synchronized List<String> names() {
    return List.copyOf(names.keySet());
  }

  /** Returns the bytes of the only file. */
  synchronized byte[] log() {
    if (names.size() != 1) {
      throw new AssertionError("Expected one file, but found " + names.keySet());
    }
    return names.values().iterator().next().cached();
  }

  /** Counts the open files and locks. */
  synchronized int openResources() {
    return openResources;
  }

  /** Returns the disk as a new process finds it: all is there, but no more durable than it was. */
  synchronized MemoryDisk afterKill() {
    MemoryDisk disk = new MemoryDisk();
    IdentityHashMap<MemoryFile, MemoryFile> copies = new IdentityHashMap<>();
    Function<MemoryFile, MemoryFile> copy =
        file -> file == null ? null : copies.computeIfAbsent(file, MemoryFile::copy);
    names.forEach((name, file) -> disk.names.put(name, copy.apply(file)));
    storedNames.forEach((name, file) -> disk.storedNames.put(name, copy.apply(file)));
    for (NameChange change : unsyncedNames) {
      disk.unsyncedNames.add(new NameChange(change.removed, change.added, copy.apply(change.file)));
    }
    disk.linkedToParent = linkedToParent;
    return disk;
  }

  /** Returns the disk without anything that was not synced. */
  synchronized MemoryDisk afterPowerLoss() {
    return rebooted(storedNames, MemoryFile::stored);
  }

  /** Returns the disk with a random part of what was not synced, in any order. */
  synchronized MemoryDisk afterPowerLoss(Random random) {
    Map<String, MemoryFile> survivors = new TreeMap<>(storedNames);
    unsyncedNames.stream().filter(c -> random.nextBoolean()).forEach(c -> c.applyTo(survivors));
    return rebooted(survivors, file -> file.scramble(random));
  }

  private MemoryDisk rebooted(Map<String, MemoryFile> files, Function<MemoryFile, byte[]> bytes) {
    MemoryDisk disk = new MemoryDisk();
    if (linkedToParent) {
      files.forEach((name, file) -> disk.put(name, bytes.apply(file)));
    }
    return disk;
  }

  @Override
  public DiskFile openToRead(Path file) throws IOException {
    probe.before("open " + name(file));
    synchronized (this) {
      return new Handle(name(file), existing(file));
    }
  }

  @Override
  public DiskFile openToWrite(Path file) throws IOException {
    probe.before("open " + name(file));
    synchronized (this) {
      if (!names.containsKey(name(file))) {
        change(new NameChange("", name(file), new MemoryFile(new byte[0])));
      }
      return new Handle(name(file), existing(file));
    }
  }

  @Override
  public List<String> list(Path directory) throws IOException {
    probe.before("list");
    return names();
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    probe.before("rename " + name(from));
    synchronized (this) {
      change(new NameChange(name(from), name(to), closed(from)));
    }
    // On a network file system, a rename can succeed and still report an error.
    probe.before("report rename");
  }

  @Override
  public void delete(Path file) throws IOException {
    probe.before("delete " + name(file));
    synchronized (this) {
      if (names.containsKey(name(file))) {
        closed(file);
        change(new NameChange(name(file), "", null));
      }
    }
  }

  @Override
  public void syncDirectory(Path directory) throws IOException {
    if (directory.equals(PATH)) {
      probe.before("directory sync");
      synchronized (this) {
        unsyncedNames.forEach(change -> change.applyTo(storedNames));
        unsyncedNames.clear();
      }
    } else if (directory.equals(PATH.getParent())) {
      probe.before("parent sync");
      synchronized (this) {
        linkedToParent = true;
      }
    }
  }

  @Override
  public Closeable lock(Path directory) throws IOException {
    probe.before("lock");
    count(1);
    return () -> count(-1);
  }

  private synchronized void count(int opened) {
    openResources += opened;
  }

  private void change(NameChange change) {
    change.applyTo(names);
    unsyncedNames.add(change);
  }

  private MemoryFile existing(Path file) throws IOException {
    if (!names.containsKey(name(file))) {
      throw new NoSuchFileException(file.toString());
    }
    return names.get(name(file));
  }

  private MemoryFile closed(Path path) throws IOException {
    MemoryFile file = existing(path);
    if (file.handles > 0) {
      throw new IOException(path + " is in use");
    }
    return file;
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }

  private final class Handle implements DiskFile {
    private final String name;
    private final MemoryFile file;
    private boolean closed;

    Handle(String name, MemoryFile file) {
      this.name = name;
      this.file = file;
      file.handles++;
      count(1);
    }

    @Override
    public long size() throws IOException {
      before("size");
      return copy().cached().length;
    }

    @Override
    public int read(long offset, byte[] into, int length) throws IOException {
      before("read");
      byte[] bytes = copy().cached();
      int start = (int) Math.min(offset, bytes.length);
      int count = Math.min(length, bytes.length - start);
      System.arraycopy(bytes, start, into, 0, count);
      return count;
    }

    @Override
    public void write(long offset, byte[] bytes, int length) throws IOException {
      int written = length / 2;
      try {
        before("write");
        written = length;
      } finally {
        int count = written;
        edit(f -> f.write((int) offset, bytes, count));
      }
    }

    @Override
    public void truncate(long size) throws IOException {
      before("truncate");
      edit(f -> f.truncate((int) size));
    }

    @Override
    public void sync() throws IOException {
      MemoryFile atStart = copy();
      try {
        before("sync");
      } catch (IOException e) {
        edit(MemoryFile::failSync);
        throw e;
      }
      edit(f -> f.finishSync(atStart));
    }

    @Override
    public void close() {
      if (!closed) {
        closed = true;
        edit(f -> f.handles--);
        count(-1);
      }
    }

    private void before(String operation) throws IOException {
      if (closed) {
        throw new AssertionError(operation + " of a closed file");
      }
      probe.before(operation + " " + name);
    }

    private MemoryFile copy() {
      synchronized (MemoryDisk.this) {
        return file.copy();
      }
    }

    private void edit(Consumer<MemoryFile> action) {
      synchronized (MemoryDisk.this) {
        action.accept(file);
      }
    }
  }
}
