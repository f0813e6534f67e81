package dev.zset.sql.internal.memory;

import dev.zset.store.internal.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * Owns reserved memory and temporary files, and gives them all back when it is closed.
 *
 * <p>Contexts nest, as PostgreSQL's do: a connection's holds its statements', and those hold their
 * operators'. Closing one closes all below it, so no path out of a statement can leak. A context
 * that stays within a few kilobytes touches nothing shared, and costs one small object.
 *
 * <p>One thread at a time reserves. Any thread may close, after which growth fails as cancelled.
 */
public final class MemoryContext implements AutoCloseable {
  private static final long MAX_UNMETERED = 16 * 1024;
  private static final long MAX_ASSURED = 256 * 1024;
  private static final long MAX_GRANT_STEP = 64 * 1024;

  private final MemoryOptions options;
  private final @Nullable MemoryContext parent;
  private long reserved;
  private long granted;
  private boolean closed;
  private volatile @Nullable Account account;

  /** Creates a connection's context. */
  public MemoryContext(MemoryOptions options) {
    this(options, null);
  }

  private MemoryContext(MemoryOptions options, @Nullable MemoryContext parent) {
    this.options = options;
    this.parent = parent;
  }

  public MemoryContext child() {
    return new MemoryContext(options, this);
  }

  /** Reserves bytes if the budget and the heap have them. If not, the caller should spill. */
  public boolean tryReserve(long bytes) {
    long missing = missing(bytes);
    if (missing > 0) {
      if (reserved + bytes <= assuredBytes()) {
        account().grant(missing);
      } else if (!Heap.hasRoom(missing) || !account().tryGrant(missing, options.limit())) {
        return false;
      }
      granted += missing;
    }
    reserved += bytes;
    return true;
  }

  /**
   * Reserves bytes that cannot spill. They may exceed the budget, which makes all others spill.
   *
   * @param what names them for the user, as in "the text of LISTAGG"
   * @throws StoreException {@code LIMIT} if the heap would be at risk
   */
  public void reserve(long bytes, String what) {
    long missing = missing(bytes);
    if (missing > 0) {
      requireRoom(missing, what);
      account().grant(missing);
      granted += missing;
    }
    reserved += bytes;
  }

  /**
   * Reserves what is missing for a state that has grown to some size, and whose arrays may double.
   */
  public void reserveInAll(long bytes, String what) {
    if (bytes > reserved) {
      if (missing(bytes - reserved) > 0) {
        requireRoom(bytes / 3, what);
      }
      reserve(bytes - reserved, what);
    }
  }

  /** Fails as {@link #reserve} does, for an allocation that is about to be handed to others. */
  public void requireRoom(long bytes, String what) {
    if (reserved + bytes > MAX_ASSURED && !Heap.canMakeRoom(bytes, reserved + bytes)) {
      throw new StoreException(
          StoreException.Kind.LIMIT,
          "The JVM's heap has no room for "
              + what
              + ", which cannot spill to disk. Ask for fewer rows at a time, or raise -Xmx");
    }
  }

  public void release(long bytes) {
    reserved -= bytes;
    long surplus = Math.min(granted, granted + unmetered() - reserved);
    if (surplus > grantStep()) {
      account().giveBack(surplus);
      granted -= surplus;
    }
  }

  public long reserved() {
    return reserved;
  }

  /** Returns what {@link #tryReserve} grants however busy others are, so that work goes on. */
  public long assuredBytes() {
    return Math.min(MAX_ASSURED, options.limit() / 8);
  }

  /** Creates a file that lasts until it or this context is closed. */
  TempFile newFile() {
    Account owner = account();
    TempFile file = TempFile.create(options.tempDirectory());
    owner.adopt(file);
    return file;
  }

  @Override
  public void close() {
    closed = true;
    Account current = account;
    if (current != null) {
      current.close();
    }
  }

  /** Returns the grant that a reservation needs, rounded up so that the next ones need none. */
  private long missing(long bytes) {
    long missing = reserved + bytes - granted - unmetered();
    return missing <= 0 ? 0 : Math.max(missing, grantStep());
  }

  private long unmetered() {
    return Math.min(MAX_UNMETERED, options.limit() / 16);
  }

  private long grantStep() {
    return Math.min(MAX_GRANT_STEP, options.limit() / 16);
  }

  private synchronized Account account() {
    Account current = account;
    if (current == null) {
      if (closed) {
        throw Account.closedFailure();
      }
      current = Account.open(this, parent == null ? null : parent.account());
      account = current;
    }
    return current;
  }
}
