package dev.zset.jdbc.internal.statement;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.List;

/** The elements that wait for {@code executeBatch}. */
final class PendingBatch<T> {
  @GuardedBy("this")
  private List<T> elements = new ArrayList<>();

  synchronized void add(T element) {
    elements.add(element);
  }

  /** Returns the elements and starts an empty batch. */
  synchronized List<T> take() {
    List<T> taken = elements;
    elements = new ArrayList<>();
    return taken;
  }
}
