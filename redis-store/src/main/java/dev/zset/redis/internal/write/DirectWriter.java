package dev.zset.redis.internal.write;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.read.DirectedKey;
import dev.zset.redis.internal.read.RedisView;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.routing.RequestBatch;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.redis.internal.socket.ServerFeatures;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;

/** Applies writes outside a transaction: as one command if Redis has one, else conditionally. */
public final class DirectWriter {

  private static final int PUTS_PER_ZADD = 128;

  private final Pipeline pipeline;
  private final Supplier<Store> scratchStores;
  private final Duration retryBound;

  /** Whether the server has shown that its ZADD knows GT and LT. */
  private boolean comparesScores;

  public DirectWriter(Pipeline pipeline, Supplier<Store> scratchStores, Duration retryBound) {
    this.scratchStores = scratchStores;
    this.pipeline = pipeline;
    this.retryBound = retryBound;
  }

  public long write(Write write, Cancellation cancellation) {
    if (write instanceof Write.Computed computed) {
      Function<StoreView, Write> command = computed.command();
      return command == null
          ? readThenWrite(computed, cancellation)
          : write(command.apply(new RedisView(pipeline, cancellation)), cancellation);
    }
    if (write instanceof Write.Increment increment) {
      return new IncrementRequest(pipeline, increment).run(cancellation);
    }
    if (write instanceof Write.PutIf put && put.rule() != Write.PutIf.Rule.NX) {
      return putIfBetter(put, cancellation);
    }
    if (write instanceof Write.Insert insert && readsFirst(insert)) {
      return readThenWrite(
          new Write.Computed(write.key(), view -> WriteCommands.planInsert(insert, view)),
          cancellation);
    }
    if (lacksMultiFor(write)) {
      return rowCount(write, runUnconditionally(write.key(), commands(write), cancellation));
    }
    long unlinked = WriteCommands.emptiesKey(write) ? unlinkIfLarge(write.key(), cancellation) : 0;
    return unlinked > 0
        ? unlinked
        : rowCount(write, pipeline.run(request(write), cancellation).replies());
  }

  /** Redis 6.0 takes GT for a score, and so refuses the command. */
  private long putIfBetter(Write.PutIf put, Cancellation cancellation) {
    if (lacksMultiFor(put)) {
      return readThenWrite(new Write.Computed(put.key(), put.plan()), cancellation);
    }
    Request request = pipeline.run(request(put), cancellation);
    ServerError refusal = request.refusal();
    if (refusal != null && refusal.text().equals("ERR value is not a valid float")) {
      return readThenWrite(new Write.Computed(put.key(), put.plan()), cancellation);
    }
    long count = rowCount(put, request.replies());
    comparesScores = true;
    return count;
  }

  /**
   * Adds writes to a batch. Neighbouring puts on one key fail or succeed alike, so share a ZADD.
   */
  public void addTo(RequestBatch<Long> batch, List<Write> writes, Cancellation cancellation) {
    List<Write.Put> puts = new ArrayList<>();
    for (Write write : writes) {
      if (!puts.isEmpty() && !joins(write, puts)) {
        addPuts(batch, puts);
      }
      if (isSinglePut(write)) {
        puts.add((Write.Put) write);
      } else if (write instanceof Write.Increment increment) {
        new IncrementRequest(pipeline, increment).addTo(batch);
      } else if (readsFirst(write)
          || lacksMultiFor(write)
          || (write instanceof Write.PutIf put
              && put.rule() != Write.PutIf.Rule.NX
              && !comparesScores)) {
        batch.runAlone(() -> write(write, cancellation));
      } else {
        Request request = request(write);
        batch.add(request, List.of(() -> rowCount(write, request.replies())));
      }
    }
    if (!puts.isEmpty()) {
      addPuts(batch, puts);
    }
  }

  private static boolean isSinglePut(Write write) {
    return write instanceof Write.Put put && put.entries().size() == 1;
  }

  private static boolean joins(Write write, List<Write.Put> puts) {
    return puts.size() < PUTS_PER_ZADD
        && isSinglePut(write)
        && Arrays.equals(write.key(), puts.get(0).key());
  }

  private void addPuts(RequestBatch<Long> batch, List<Write.Put> puts) {
    List<ScoredMember> entries = new ArrayList<>(puts.size());
    puts.forEach(put -> entries.add(put.entries().get(0)));
    Write.Put first = puts.get(0);
    Request request = request(new Write.Put(first.key(), entries));
    batch.add(request, Collections.nCopies(puts.size(), () -> rowCount(first, request.replies())));
    puts.clear();
  }

  private static boolean readsFirst(Write write) {
    return write instanceof Write.Insert insert
        ? insert.entries().size() != 1
        : write instanceof Write.Computed || WriteCommands.emptiesKey(write);
  }

  private boolean lacksMultiFor(Write write) {
    return !pipeline.features().has(ServerFeatures.Feature.MULTI) && commands(write).size() > 1;
  }

  private Request request(Write write) {
    byte[] key = write.key();
    return Request.write(pipeline.slotOf(key), WriteCommands.orTypeCheck(key, commands(write)));
  }

  private static List<List<byte[]>> commands(Write write) {
    byte[] key = write.key();
    if (write instanceof Write.Put put) {
      return WriteCommands.put(key, put.entries());
    } else if (write instanceof Write.Insert insert) {
      return List.of(WriteCommands.putIfAbsent(key, insert.entries()));
    } else if (write instanceof Write.PutIf put) {
      return WriteCommands.putIf(put);
    } else if (write instanceof Write.Pop pop) {
      return List.of(words(pop.highest() ? "ZPOPMAX" : "ZPOPMIN", key, pop.count()));
    } else if (write instanceof Write.Replace replace) {
      // ZADD's own reply cannot tell an absent member from an unchanged one.
      return List.of(
          words("ZSCORE", key, replace.member()),
          words("ZADD", key, "XX", replace.score(), replace.member()));
    } else if (write instanceof Write.Remove remove) {
      return WriteCommands.remove(key, remove.members());
    } else if (write instanceof Write.RemoveByScore scores) {
      return List.of(DirectedKey.onScores("ZREMRANGEBYSCORE", key, scores.span()));
    }
    Write.RemoveByRank ranks = (Write.RemoveByRank) write;
    return List.of(words("ZREMRANGEBYRANK", key, ranks.first(), ranks.last()));
  }

  private static long rowCount(Write write, List<?> replies) {
    if (write instanceof Write.Put put) {
      return put.entries().size();
    } else if (write instanceof Write.PutIf put && put.countsAll()) {
      return put.entries().size();
    } else if (write instanceof Write.Pop pop) {
      List<?> pairs = Resp.list(replies.get(0));
      pop.receiver()
          .accept(
              Resp.chunks(pairs, 2).stream()
                  .map(pair -> new ScoredMember(Resp.bytes(pair.get(0)), Resp.score(pair.get(1))))
                  .toList());
      return pairs.size() / 2;
    } else if (write instanceof Write.Replace) {
      return Resp.isNil(replies.get(0)) ? 0 : 1;
    } else if (write instanceof Write.Remove remove && remove.members().isEmpty()) {
      return 0;
    }
    long count = 0;
    for (Object reply : replies) {
      count += Resp.integer(reply);
    }
    if (count == 0 && write instanceof Write.Insert insert) {
      throw WriteCommands.duplicate(write.key(), insert.entries().get(0).member());
    }
    return count;
  }

  private long readThenWrite(Write.Computed write, Cancellation cancellation) {
    PlanEvaluator evaluator =
        new PlanEvaluator(
            write, new RedisView(pipeline, cancellation), scratchStores, cancellation);
    RetryBudget retries = new RetryBudget(pipeline, retryBound);
    do {
      try (WriteAttempt attempt = new WriteAttempt(pipeline, write, cancellation)) {
        OptionalLong rowCount = attempt.run(evaluator, retries);
        if (rowCount.isPresent()) {
          return rowCount.getAsLong();
        }
      }
    } while (retries.allowsAnother());
    throw new StoreException(
        Kind.CONFLICT,
        "Other clients changed what this statement read of '"
            + Text.decode(write.key())
            + "' during each of "
            + retries.failures()
            + " attempts; nothing was written");
  }

  /**
   * Runs commands as one step on a key that is a sorted set. With no script, rivals may prevent it.
   */
  private List<?> runUnconditionally(
      byte[] key, List<List<byte[]>> commands, Cancellation cancellation) {
    try (ConditionalWrite conditional = new ConditionalWrite(pipeline, key)) {
      conditional.apply(
          List.of(), commands, new RetryBudget(pipeline, Duration.ZERO), cancellation);
      return conditional.replies();
    }
  }

  /** Empties a large set with UNLINK and returns its size; or returns 0, having done nothing. */
  private long unlinkIfLarge(byte[] key, Cancellation cancellation) {
    if (size(key, cancellation) < WriteCommands.LARGE_SET) {
      return 0;
    }
    try {
      List<?> replies =
          runUnconditionally(key, List.of(words("ZCARD", key), words("UNLINK", key)), cancellation);
      return replies.isEmpty() ? 0 : Resp.integer(replies.get(0));
    } catch (StoreException e) {
      if (e.kind() != Kind.PERMISSION && e.kind() != Kind.UNSUPPORTED) {
        throw e;
      }
      return 0;
    }
  }

  private long size(byte[] key, Cancellation cancellation) {
    return Resp.integer(pipeline.read(key, List.of(words("ZCARD", key)), cancellation).get(0));
  }
}
