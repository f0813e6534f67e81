package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.LikePattern;
import dev.zset.sql.internal.value.ValueList;
import dev.zset.store.internal.text.Glob;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the keys that a sys table reads. Keys given outright cost no listing of the keyspace. */
public final class KeyFinder {
  /** Keys are sorted this many at a time: all of a small keyspace, while a large one stays lazy. */
  private static final int KEYS_PER_BATCH = 1000;

  private final Set<String> exact = new TreeSet<>(Text::compare);
  private final List<LikePattern> patterns = new ArrayList<>();
  private final Run run;
  private final byte[] listed;
  private boolean everything;

  public KeyFinder(Run run, Condition condition, IntFunction<@Nullable Object> operands) {
    this.run = run;
    this.listed = Text.encode(run.options().keyPattern());
    add(condition, operands);
  }

  private void add(Condition condition, IntFunction<@Nullable Object> operands) {
    if (condition instanceof Condition.Or or) {
      or.parts().forEach(part -> add(part, operands));
    } else if (condition instanceof Condition.In in) {
      ValueList list = (ValueList) requireNonNull(operands.apply(in.list()));
      list.values().forEach(key -> exact.add(Casts.toText(key)));
    } else if (condition instanceof Condition.Compare compare) {
      Object key = operands.apply(compare.operand());
      if (key != null) {
        exact.add(Casts.toText(key));
      }
    } else if (condition instanceof Condition.KeyLike like) {
      Object pattern = operands.apply(like.pattern());
      if (pattern != null) {
        patterns.add(new LikePattern(Casts.toText(pattern), like.escape()));
      }
    } else {
      everything = true;
    }
  }

  /** Tells whether the keys come from a listing, and so were sorted sets a moment ago. */
  public boolean isListing() {
    return everything || !patterns.isEmpty();
  }

  public Iterator<List<byte[]>> batches() {
    return batches("zset");
  }

  /** Only a listing goes by the type, so keys given outright may have another. */
  public Iterator<List<byte[]>> batches(String type) {
    Iterator<byte[]> candidates =
        isListing()
            ? run.view().keys(glob(), type)
            : Iterators.transform(exact.iterator(), Text::encode);
    return Iterators.transform(
        Iterators.partition(Iterators.filter(candidates, this::isWanted), KEYS_PER_BATCH),
        batch -> batch.stream().sorted(Arrays::compareUnsigned).toList());
  }

  private byte[] glob() {
    return !everything && exact.isEmpty() && patterns.size() == 1
        ? patterns.get(0).toGlob()
        : listed;
  }

  private boolean isWanted(byte[] key) {
    run.tick();
    return Glob.matches(listed, key) && admits(Text.decode(key));
  }

  /** Tells whether a name meets the condition, whatever the connection's pattern. */
  public boolean admits(String name) {
    return everything
        || exact.contains(name)
        || patterns.stream().anyMatch(like -> like.matches(name));
  }
}
