package dev.zset.redis.internal.write;

import dev.zset.redis.internal.read.RedisView;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Dependency;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One attempt at a computed write with auto-commit on. It guards only the key that it writes. */
final class WriteAttempt implements ReadTracker, AutoCloseable {
  private final Write.Computed write;
  private final StoreView server;
  private final Cancellation cancellation;
  private final ConditionalWrite conditional;
  private final List<Precondition> preconditions = new ArrayList<>();

  WriteAttempt(Pipeline pipeline, Write.Computed write, Cancellation cancellation) {
    this.write = write;
    this.cancellation = cancellation;
    server = new RedisView(pipeline, cancellation);
    conditional = new ConditionalWrite(pipeline, write.key());
  }

  /** Returns the row count, or nothing if another client came between and nothing was written. */
  OptionalLong run(PlanEvaluator evaluator, RetryBudget retries) {
    byte[] key = write.key();
    Changes changes = inScoreOrder(evaluator.evaluate(this));
    List<List<byte[]>> commands;
    boolean unconditional = false;
    if (evaluator.dependency() instanceof Dependency.InRange range) {
      commands = commandsFor(range, changes);
      unconditional = range.isUnconditional(changes);
      if (!unconditional) {
        Stream.concat(changes.removed().stream(), changes.put().stream().map(ScoredMember::member))
            .forEach(member -> preconditions.add(Precondition.within(key, member, range.scores())));
      }
    } else {
      commands = WriteCommands.change(key, changes);
    }
    if (conditional.apply(
            preconditions, WriteCommands.orTypeCheck(key, commands), retries, cancellation)
        != ConditionalWrite.Result.APPLIED) {
      return OptionalLong.empty();
    }
    return OptionalLong.of(
        unconditional && !commands.isEmpty() ? membersMet() : changes.rowCount());
  }

  /** A scan of a large set gives no order, and Redis makes neighbouring changes much faster. */
  private static Changes inScoreOrder(Changes changes) {
    List<ScoredMember> put = changes.put();
    if (put.size() <= WriteCommands.LARGE_SET) {
      return changes;
    }
    List<Integer> order =
        IntStream.range(0, put.size())
            .boxed()
            .sorted(
                Comparator.comparing(
                    put::get,
                    Comparator.comparingDouble(ScoredMember::score)
                        .thenComparing(ScoredMember::member, Arrays::compareUnsigned)))
            .toList();
    List<ScoredMember> increments = changes.increments();
    return new Changes(
        changes.removed(),
        order.stream().map(put::get).toList(),
        changes.rowCount(),
        changes.unchanged(),
        increments.isEmpty() ? increments : order.stream().map(increments::get).toList());
  }

  private List<List<byte[]>> commandsFor(Dependency.InRange range, Changes changes) {
    if (changes.increments().isEmpty()) {
      return WriteCommands.change(write.key(), changes);
    }
    return changes.increments().stream()
        .map(
            each -> WriteCommands.increment(write.key(), each.member(), each.score(), range.adds()))
        .toList();
  }

  /** ZREM gives a count, and an increment a score or nil. */
  private long membersMet() {
    return conditional.replies().stream()
        .mapToLong(reply -> reply instanceof Long count ? count : Resp.isNil(reply) ? 0 : 1)
        .sum();
  }

  @Override
  public void watch(byte[] key) {
    if (Arrays.equals(key, write.key())) {
      conditional.watch(key, cancellation);
    }
  }

  @Override
  public boolean watchOptimistically(byte[] key) {
    return conditional.tryWatch(key, cancellation);
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members) {
    List<@Nullable Entry> found = server.lookUp(key, members, false);
    if (Arrays.equals(key, write.key()) && !conditional.isWatching(key)) {
      for (int i = 0; i < members.size(); i++) {
        preconditions.add(
            Precondition.exactly(key, members.get(i), Precondition.scoreOf(found.get(i))));
      }
    }
    return found;
  }

  @Override
  public void close() {
    conditional.close();
  }
}
