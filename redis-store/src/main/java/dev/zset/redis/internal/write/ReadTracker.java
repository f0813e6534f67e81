package dev.zset.redis.internal.write;

import dev.zset.store.internal.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns what a write's plan reads into the conditions under which the write may be applied. */
public interface ReadTracker {
  /** Makes the write depend on all of a key, as it is from now on. */
  void watch(byte[] key);

  /** Does the same only if a conflict would cost no more than a retry, and tells whether it did. */
  boolean watchOptimistically(byte[] key);

  /** Finds members, without ranks, and makes the write depend on what was found. */
  List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members);
}
