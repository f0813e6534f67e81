package dev.zset.sql.internal;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.value.SlotType;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plans of recent statements, shared by all connections of the JVM.
 *
 * <p>Eviction spares a statement that was used since it last looked. So a hit seldom writes,
 * whereas the exact order of use that Guava's cache keeps makes threads with the same statement
 * contend.
 */
final class PlanCache {
  /** Room for this many short statements; longer ones take more. */
  private static final int CAPACITY = 4000;

  private static final int CHARACTERS_PER_UNIT = 200;
  private static final int MAX_PLANS_PER_STATEMENT = 16;

  /** {@code text} has its literals lifted. Nothing else of a connection bears on a plan. */
  record Key(String text, Schema defaultSchema, boolean pushDown) {
    int weight() {
      return 1 + text.length() / CHARACTERS_PER_UNIT;
    }
  }

  private static final Map<Key, Plans> STATEMENTS = new ConcurrentHashMap<>();

  /** The keys, in the order in which eviction looks at them. Its lock guards all changes. */
  private static final Deque<Key> QUEUE = new ArrayDeque<>();

  @GuardedBy("QUEUE")
  private static int weight;

  private PlanCache() {}

  static @Nullable Plans find(Key key) {
    Plans plans = STATEMENTS.get(key);
    if (plans != null && !plans.used) {
      plans.used = true;
    }
    return plans;
  }

  /** Returns the key's plans, which are not kept if the statement would crowd out many others. */
  static Plans add(Key key) {
    Plans plans = new Plans();
    if (key.weight() > CAPACITY / 4) {
      return plans;
    }
    synchronized (QUEUE) {
      Plans rival = STATEMENTS.putIfAbsent(key, plans);
      if (rival != null) {
        return rival;
      }
      weight += key.weight();
      while (weight > CAPACITY) {
        evictOrSpare(QUEUE.remove());
      }
      QUEUE.add(key);
    }
    return plans;
  }

  @GuardedBy("QUEUE")
  private static void evictOrSpare(Key key) {
    Plans plans = requireNonNull(STATEMENTS.get(key));
    if (plans.used) {
      plans.used = false;
      QUEUE.add(key);
    } else {
      STATEMENTS.remove(key);
      weight -= key.weight();
    }
  }

  /** One statement's plans: one for each mix of bound types, and of table sizes if it joins. */
  static final class Plans {
    @SuppressWarnings("ArrayRecordComponent") // Compared by Arrays.equals below.
    private record Variant(SlotType[] types, Plan plan) {}

    /** Replaced whole. Of two threads that add at once one may lose, and plans again later. */
    private volatile List<Variant> variants = List.of();

    private volatile boolean used;

    @Nullable Plan find(SlotType[] types, Function<Plan, Map<KeySlot, Long>> sizes) {
      for (Variant variant : variants) {
        if (Arrays.equals(variant.types, types) && variant.plan.suits(sizes)) {
          return variant.plan;
        }
      }
      return null;
    }

    void add(SlotType[] types, Plan plan) {
      variants =
          Stream.concat(Stream.of(new Variant(types, plan)), variants.stream())
              .limit(MAX_PLANS_PER_STATEMENT)
              .toList();
    }
  }
}
