package dev.zset.redis.internal.write;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Dependency;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the plan of one computed write, as often as conflicts demand.
 *
 * <p>A plan that depends only on its own rows scans its key once, to find them. After that it runs
 * on a local copy of just those members, freshly read, as PostgreSQL rechecks a row that changed
 * under an UPDATE. So a retry costs what the write changes, and not what it searched.
 */
public final class PlanEvaluator {
  private final Write.Computed write;
  private final StoreView view;
  private final Supplier<Store> scratchStores;
  private final Cancellation cancellation;
  private Dependency dependency;
  private boolean scanned;
  private boolean watching;
  private @Nullable List<byte[]> candidates;

  public PlanEvaluator(
      Write.Computed write,
      StoreView view,
      Supplier<Store> scratchStores,
      Cancellation cancellation) {
    this.write = write;
    dependency = write.dependency();
    this.view = view;
    this.scratchStores = scratchStores;
    this.cancellation = cancellation;
  }

  /**
   * Returns the changes. What they rest on has been reported to the tracker, except that under
   * {@link Dependency.InRange} the changed members are left to the caller.
   */
  public Changes evaluate(ReadTracker tracker) {
    Changes changes = run(tracker);
    // An infinite amount can fail on a score that is not known yet.
    if (dependency instanceof Dependency.InRange
        && !changes.increments().stream().allMatch(amount -> Double.isFinite(amount.score()))) {
      return evaluateOnOwnRows(tracker);
    }
    return changes;
  }

  /** Runs the plan again, this time depending on the very scores of the members that it changes. */
  public Changes evaluateOnOwnRows(ReadTracker tracker) {
    dependency = Dependency.OWN_ROWS;
    return run(tracker);
  }

  /** Returns what the last changes rest on. */
  public Dependency dependency() {
    return dependency;
  }

  private Changes run(ReadTracker tracker) {
    if (candidates == null) {
      Changes changes = write.plan().apply(tracking(tracker, () -> search(tracker)));
      if (!scanned) {
        return changes;
      }
      candidates = new ArrayList<>(changes.removed());
      candidates.addAll(WriteCommands.membersOf(changes.put()));
      candidates.addAll(changes.unchanged());
      if (dependency instanceof Dependency.InRange || watching || candidates.isEmpty()) {
        return changes;
      }
    }
    try (Store copy = scratchStores.get()) {
      List<ScoredMember> entries = new ArrayList<>();
      for (Entry entry : tracking(tracker, () -> null).lookUp(write.key(), candidates, false)) {
        if (entry != null) {
          entries.add(new ScoredMember(entry.member(), entry.score()));
        }
      }
      copy.write(new Write.Put(write.key(), entries), cancellation);
      StoreView rows = copy.read(cancellation);
      return write.plan().apply(tracking(tracker, () -> rows));
    }
  }

  /** On a quiet key a WATCH holds, and saves running the plan twice. */
  private @Nullable StoreView search(ReadTracker tracker) {
    if (dependency instanceof Dependency.Reads) {
      return null;
    }
    watching = dependency instanceof Dependency.OwnRows && tracker.watchOptimistically(write.key());
    scanned = true;
    return view;
  }

  private StoreView tracking(ReadTracker tracker, Supplier<@Nullable StoreView> rows) {
    return new TrackingView(
        view,
        tracker,
        key -> Arrays.equals(key, write.key()) ? rows.get() : null,
        key -> !(dependency instanceof Dependency.InRange && Arrays.equals(key, write.key())));
  }
}
