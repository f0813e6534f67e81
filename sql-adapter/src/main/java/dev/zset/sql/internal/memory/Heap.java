package dev.zset.sql.internal.memory;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;

/** Tells whether the JVM's heap, which the host and embedded stores also fill, has room. */
final class Heap {
  private static final Runtime RUNTIME = Runtime.getRuntime();

  /** What is left for the host's other threads. */
  private static final long MARGIN = Math.min(RUNTIME.maxMemory() / 8, 256L << 20);

  private Heap() {}

  /** Answers at once, and may take old garbage for live objects. */
  static boolean hasRoom(long bytes) {
    return hasRoom(bytes, MARGIN);
  }

  private static boolean hasRoom(long bytes, long margin) {
    return free() - bytes >= margin || OldGeneration.free() - bytes >= 2 * margin;
  }

  /**
   * Collects garbage before it says no, since the caller is about to fail. One that holds little
   * need leave only as much again, so that small statements work on a nearly full heap.
   */
  static boolean canMakeRoom(long bytes, long held) {
    long margin = Math.min(MARGIN, held);
    if (hasRoom(bytes, margin)) {
      return true;
    }
    System.gc();
    // Asking for more than the margin keeps the next collection some way off.
    return free() - bytes >= margin + margin / 4;
  }

  private static long free() {
    return RUNTIME.maxMemory() - RUNTIME.totalMemory() + RUNTIME.freeMemory();
  }

  /** Leaves out young garbage. The management classes load only once the heap looks full. */
  private static final class OldGeneration {
    /** Of the heap's pools, only the old generation supports a usage threshold. */
    private static final List<MemoryPoolMXBean> POOLS =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .toList();

    static long free() {
      long free = 0;
      for (MemoryPoolMXBean pool : POOLS) {
        MemoryUsage usage = pool.getUsage();
        free += Math.max(0, usage.getMax() - usage.getUsed());
      }
      return free;
    }
  }
}
