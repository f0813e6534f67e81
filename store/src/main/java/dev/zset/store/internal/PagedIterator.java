package dev.zset.store.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Consumer;

/** An iterator that fetches its items a page at a time. A page may be empty. */
public abstract class PagedIterator<T> implements Iterator<T> {
  private final Deque<T> ready = new ArrayDeque<>();
  private boolean more = true;

  /** Hands over the next page's items, and tells whether another page follows. */
  protected abstract boolean fetch(Consumer<T> page);

  @Override
  public final boolean hasNext() {
    while (ready.isEmpty() && more) {
      more = fetch(ready::add);
    }
    return !ready.isEmpty();
  }

  @Override
  public final T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }
}
