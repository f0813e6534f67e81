package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.exec.Operation;
import dev.zset.engine.internal.exec.Workspace;
import dev.zset.store.internal.Cancellation;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** A writer's private copy of the keyspace, to be committed or dropped. */
final class Fork {
  final Commit base;
  final Journal.@Nullable Draft draft;
  private Keyspace keyspace;
  private boolean changed;
  private boolean torn;

  Fork(Commit base, Journal.@Nullable Draft draft) {
    this.base = base;
    this.draft = draft;
    keyspace = base.keyspace().fork();
  }

  <T> T run(Operation<T> operation, InstantSource clock, Cancellation cancellation) {
    Workspace workspace = open(clock, cancellation);
    boolean finished = false;
    try {
      T result = operation.run(workspace);
      finished = true;
      return result;
    } finally {
      keyspace = workspace.keyspace();
      changed |= workspace.hasChanged();
      torn |= workspace.hasChanged() && !finished;
    }
  }

  Workspace open(InstantSource clock, Cancellation cancellation) {
    return new Workspace(keyspace, clock, cancellation, draft);
  }

  /** Returns the contents so far, which later writes will leave alone. */
  Keyspace snapshot() {
    Keyspace frozen = keyspace;
    keyspace = frozen.fork();
    return frozen;
  }

  boolean hasChanged() {
    return changed;
  }

  /** Tells whether a statement died halfway, for want of memory or of room in the journal. */
  boolean isTorn() {
    return torn;
  }
}
