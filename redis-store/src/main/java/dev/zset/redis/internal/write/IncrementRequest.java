package dev.zset.redis.internal.write;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.routing.RequestBatch;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Write;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An increment on its way to the server. An observer wants the old score too, which a ZSCORE in the
 * same round trip gives. If the observer then refuses the sum, a second increment takes it back.
 */
final class IncrementRequest {
  private final Pipeline pipeline;
  private final Write.Increment increment;
  private final @Nullable Request read;
  private final Request write;

  IncrementRequest(Pipeline pipeline, Write.Increment increment) {
    this.pipeline = pipeline;
    this.increment = increment;
    byte[] key = increment.key();
    read =
        increment.observer() == null
            ? null
            : Request.of(false, pipeline.slotOf(key), words("ZSCORE", key, increment.member()));
    write = adding(increment.amount(), increment.adds());
  }

  private Request adding(double amount, boolean adds) {
    byte[] key = increment.key();
    return Request.of(
        true,
        pipeline.slotOf(key),
        adds
            ? words("ZINCRBY", key, amount, increment.member())
            : words("ZADD", key, "XX", "INCR", amount, increment.member()));
  }

  long run(Cancellation cancellation) {
    pipeline.run(read == null ? List.of(write) : List.of(read, write), cancellation);
    return rowCount();
  }

  void addTo(RequestBatch<Long> batch) {
    if (read != null) {
      batch.add(read, List.of());
    }
    batch.add(write, List.of(this::rowCount));
  }

  private long rowCount() {
    if (Resp.isNil(write.reply())) {
      return 0;
    }
    Write.Increment.Observer observer = increment.observer();
    if (observer != null) {
      double sum = Resp.score(write.reply());
      double old = oldScore(sum);
      try {
        observer.see(old, sum);
      } catch (RuntimeException refused) {
        if (old != sum) {
          pipeline.run(adding(old - sum, false), new Cancellation()).check();
        }
        throw refused;
      }
    }
    return 1;
  }

  /** Returns NaN unless the read gave the score that the sum came from. */
  private double oldScore(double sum) {
    if (read == null
        || read.failure() != null
        || read.refusal() != null
        || Resp.isNil(read.reply())) {
      return Double.NaN;
    }
    double old = Resp.score(read.reply());
    return old + increment.amount() == sum ? old : Double.NaN;
  }
}
