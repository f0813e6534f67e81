package dev.zset.sql.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.value.SlotType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plans of recent statements, shared by all connections of the JVM. */
final class PlanCache {
  /** Room for this many short statements; longer ones take more. */
  private static final int CAPACITY = 4000;

  private static final int CHARACTERS_PER_UNIT = 200;
  private static final int MOST_PLANS_PER_STATEMENT = 16;

  /** {@code text} has its literals lifted. Nothing else of a connection bears on a plan. */
  record Key(String text, Schema defaultSchema, boolean pushDown) {}

  private static final Cache<Key, Plans> STATEMENTS =
      CacheBuilder.newBuilder()
          .maximumWeight(CAPACITY)
          .weigher((Key key, Plans plans) -> 1 + key.text().length() / CHARACTERS_PER_UNIT)
          .build();

  private PlanCache() {}

  static @Nullable Plans find(Key key) {
    return STATEMENTS.getIfPresent(key);
  }

  static Plans add(Key key) {
    Plans plans = new Plans();
    STATEMENTS.put(key, plans);
    return plans;
  }

  /** One statement's plans: one for each mix of bound types, and of table sizes if it joins. */
  static final class Plans {
    @SuppressWarnings("ArrayRecordComponent") // Compared by Arrays.equals below.
    private record Variant(SlotType[] types, Plan plan) {}

    /** Replaced whole. Of two threads that add at once one may lose, and plans again later. */
    private volatile List<Variant> variants = List.of();

    @Nullable Plan find(SlotType[] types, Function<Set<String>, Map<String, Long>> sizes) {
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
              .limit(MOST_PLANS_PER_STATEMENT)
              .toList();
    }
  }
}
