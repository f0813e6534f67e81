package dev.zset.engine.internal.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What the user has yet to be told. A repeat is dropped, so that nobody has to ask. */
final class PendingWarnings {
  private final Queue<String> pending = new ConcurrentLinkedQueue<>();

  void add(String warning) {
    if (!pending.contains(warning)) {
      pending.add(warning);
    }
  }

  List<String> take() {
    List<String> taken = new ArrayList<>();
    for (String warning = pending.poll(); warning != null; warning = pending.poll()) {
      taken.add(warning);
    }
    return taken;
  }
}
