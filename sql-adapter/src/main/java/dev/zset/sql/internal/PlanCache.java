package dev.zset.sql.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.annotations.VisibleForTesting;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.execute.scan.KeySlot;
import dev.zset.sql.internal.value.SlotType;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plans of recent statements, shared by all connections of the JVM. */
final class PlanCache {
  /** Room for this many short statements; longer ones take more. */
  private static final int CAPACITY = 4000;

  private static final int CHARACTERS_PER_UNIT = 200;
  private static final int MAX_PLANS_PER_STATEMENT = 16;

  /**
   * All that a plan depends on, but for the types of its slots and the sizes of its tables.
   *
   * @param text the statement's fingerprint, and those of its table names that are not keys
   */
  record Key(String text, Schema defaultSchema, boolean pushDown, TableKinds kinds) {
    int weight() {
      return 1 + text.length() / CHARACTERS_PER_UNIT;
    }

    // Written out, as linking a record's own would delay the first statement.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && text.equals(key.text)
          && defaultSchema.equals(key.defaultSchema)
          && pushDown == key.pushDown
          && kinds.equals(key.kinds);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  /** Upkeep runs in the calling thread, since a guest starts none and borrows none. */
  private static final Cache<Key, Plans> STATEMENTS =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CAPACITY)
          .<Key, Plans>weigher((key, plans) -> key.weight())
          .build();

  private PlanCache() {}

  @VisibleForTesting
  static void clear() {
    STATEMENTS.invalidateAll();
  }

  static @Nullable Plans find(Key key) {
    return STATEMENTS.getIfPresent(key);
  }

  /** Returns the key's plans, which are not kept if the statement would crowd out many others. */
  static Plans add(Key key) {
    return key.weight() > CAPACITY / 4 ? new Plans() : STATEMENTS.get(key, unused -> new Plans());
  }

  /** One statement's plans: one for each mix of bound types, and of table sizes if it joins. */
  static final class Plans {
    /** Replaced whole. Of two threads that add at once one may lose, and plans again later. */
    private volatile List<Plan> variants = List.of();

    @Nullable Plan find(SlotType[] types, Function<Plan, Map<KeySlot, Long>> sizes) {
      for (Plan plan : variants) {
        if (plan.signature().accepts(types) && plan.suits(sizes)) {
          return plan;
        }
      }
      return null;
    }

    void add(Plan plan) {
      variants =
          Stream.concat(Stream.of(plan), variants.stream()).limit(MAX_PLANS_PER_STATEMENT).toList();
    }
  }
}
