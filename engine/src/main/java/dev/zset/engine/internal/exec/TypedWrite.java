package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.data.ZSet;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Limits;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.Write;
import java.util.List;

/** Runs a {@link Write} and returns its row count. */
public final class TypedWrite implements Operation<Long> {
  private final Write write;
  private final byte[] key;

  public TypedWrite(Write write) {
    this.write = write;
    key = write.key();
  }

  @Override
  public boolean isSlow() {
    return write instanceof Write.Computed
        || (write instanceof Write.PutIf some && some.entries().size() > RawCommand.SLOW_SIZE)
        || (write instanceof Write.Pop pop && pop.count() > RawCommand.SLOW_SIZE)
        || (write instanceof Write.Put put && put.entries().size() > RawCommand.SLOW_SIZE)
        || (write instanceof Write.Insert insert && insert.entries().size() > RawCommand.SLOW_SIZE)
        || (write instanceof Write.Remove remove && remove.members().size() > RawCommand.SLOW_SIZE);
  }

  @Override
  public Long run(Workspace workspace) {
    Limits.checkArgument(key);
    ZSet set = workspace.zset(key);
    if (write instanceof Write.Increment increment) {
      return increment(set, increment, workspace);
    } else if (write instanceof Write.Replace replace) {
      return set.contains(replace.member())
          ? putAll(List.of(new ScoredMember(replace.member(), replace.score())), workspace)
          : 0L;
    } else if (write instanceof Write.Put put) {
      return putAll(checked(put.entries()), workspace);
    } else if (write instanceof Write.PutIf put) {
      long changed =
          putAll(
              checked(put.entries()).stream()
                  .filter(entry -> put.rule().admits(set.score(entry.member()), entry.score()))
                  .toList(),
              workspace);
      return put.countsAll() ? put.entries().size() : changed;
    } else if (write instanceof Write.Insert insert) {
      requireAbsent(set, insert.entries());
      return putAll(checked(insert.entries()), workspace);
    } else if (write instanceof Write.Remove remove) {
      return MemberCommands.remove(key, set, remove.members(), workspace);
    } else if (write instanceof Write.RemoveByScore range) {
      return (long) workspace.removeRanks(key, Ranks.of(set, range.span()));
    } else if (write instanceof Write.RemoveByRank range) {
      Ranks ranks = Ranks.ofIndexes(set.size(), range.first(), range.last());
      return (long) workspace.removeRanks(key, ranks);
    }
    // A quick write may run in place, where a snapshot would send its changes to a fork that is
    // lost.
    Workspace read = isSlow() ? workspace.snapshot() : workspace;
    Changes changes = ((Write.Plannable) write).plan().apply(new SnapshotView(read));
    apply(set, changes, workspace);
    return changes.rowCount();
  }

  private long increment(ZSet set, Write.Increment increment, Workspace workspace) {
    Limits.checkArgument(increment.member());
    double score = increment.applyTo(set.score(increment.member()));
    if (Double.isNaN(score)) {
      return 0;
    }
    workspace.putScore(key, increment.member(), score);
    return 1;
  }

  private void apply(ZSet set, Changes changes, Workspace workspace) {
    List<ScoredMember> put = checked(changes.put());
    long deadline = set.size() > 0 ? workspace.keyspace().deadline(key) : Keyspace.NO_DEADLINE;
    MemberCommands.remove(key, set, changes.removed(), workspace);
    boolean emptied = workspace.find(key) == null;
    putAll(put, workspace);
    // A key that was empty only between the removals and the additions keeps its deadline.
    if (emptied && !put.isEmpty() && deadline != Keyspace.NO_DEADLINE) {
      workspace.setDeadline(key, deadline);
    }
  }

  private long putAll(List<ScoredMember> entries, Workspace workspace) {
    for (ScoredMember entry : entries) {
      workspace.putScore(key, entry.member(), entry.score());
    }
    return entries.size();
  }

  private static List<ScoredMember> checked(List<ScoredMember> entries) {
    for (ScoredMember entry : entries) {
      Limits.checkArgument(entry.member());
      if (Double.isNaN(entry.score())) {
        throw RedisErrors.notANumber();
      }
    }
    return entries;
  }

  private void requireAbsent(ZSet set, List<ScoredMember> entries) {
    for (ScoredMember entry : entries) {
      if (set.contains(entry.member())) {
        throw new StoreException(
            StoreException.Kind.DUPLICATE,
            "Member '"
                + RedisErrors.echo(entry.member(), RedisErrors.ECHO_BYTES)
                + "' is already in '"
                + RedisErrors.echo(key, RedisErrors.ECHO_BYTES)
                + "'");
      }
    }
  }
}
