package dev.zset.sql.internal.memory;

import dev.zset.store.internal.StoreException;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one {@link MemoryContext} holds of the JVM's budget and files.
 *
 * <p>Accounts form a tree under one lock, which is taken only for large grants. An account outlives
 * its context, so that what a program dropped without closing comes back, with no thread to watch.
 */
final class Account extends PhantomReference<MemoryContext> {
  private static final Object LOCK = new Object();
  private static final ReferenceQueue<MemoryContext> DROPPED = new ReferenceQueue<>();
  private static final Set<Account> ROOTS = new HashSet<>();
  private static long grantedToAll;

  private final @Nullable Account parent;
  private final Set<Account> children = new HashSet<>();
  private final List<TempFile> files = new ArrayList<>();
  private long granted;
  private boolean closed;

  private Account(MemoryContext context, @Nullable Account parent) {
    // An operator's cursor may outlive its context's last reference, but not its statement's.
    super(context, parent == null || parent.parent == null ? DROPPED : null);
    this.parent = parent;
  }

  static Account open(MemoryContext context, @Nullable Account parent) {
    Account account = new Account(context, parent);
    synchronized (LOCK) {
      if (parent != null) {
        parent.checkOpen();
      }
      account.siblings().add(account);
    }
    return account;
  }

  /** Grants bytes if the budget has them. One account takes at most two thirds of what it finds. */
  boolean tryGrant(long bytes, long limit) {
    closeDropped();
    synchronized (LOCK) {
      if ((granted + bytes) / 2 > limit - grantedToAll - bytes) {
        return false;
      }
      grant(bytes);
      return true;
    }
  }

  void grant(long bytes) {
    synchronized (LOCK) {
      checkOpen();
      granted += bytes;
      grantedToAll += bytes;
    }
  }

  void giveBack(long bytes) {
    synchronized (LOCK) {
      long returned = Math.min(bytes, granted);
      granted -= returned;
      grantedToAll -= returned;
    }
  }

  void adopt(TempFile file) {
    synchronized (LOCK) {
      if (!closed) {
        files.add(file);
        return;
      }
    }
    file.close();
    throw closedFailure();
  }

  void close() {
    List<TempFile> orphans = new ArrayList<>();
    synchronized (LOCK) {
      siblings().remove(this);
      closeTree(orphans);
    }
    // Deleting a large file takes time, which other statements need not wait for.
    orphans.forEach(TempFile::close);
  }

  private void closeTree(List<TempFile> orphans) {
    closed = true;
    giveBack(granted);
    orphans.addAll(files);
    files.clear();
    children.forEach(child -> child.closeTree(orphans));
    children.clear();
  }

  private static void closeDropped() {
    for (Reference<?> dropped = DROPPED.poll(); dropped != null; dropped = DROPPED.poll()) {
      ((Account) dropped).close();
    }
  }

  private Set<Account> siblings() {
    return parent == null ? ROOTS : parent.children;
  }

  private void checkOpen() {
    if (closed) {
      throw closedFailure();
    }
  }

  static StoreException closedFailure() {
    return new StoreException(StoreException.Kind.CANCELLED, "The statement was cancelled");
  }
}
