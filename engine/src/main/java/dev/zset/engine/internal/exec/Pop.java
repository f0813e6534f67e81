package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Entries;
import dev.zset.engine.internal.data.ZSet;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A pop from the first of several keys that has members: ZMPOP and the three blocking pops. Running
 * it never blocks; it replies nil. Waiting is the caller's business.
 */
public final class Pop implements Operation<Reply> {
  private final List<byte[]> keys;
  private final boolean highest;
  private final long count;
  private final long timeoutNanos;
  private final boolean nested;

  private Pop(List<byte[]> keys, boolean highest, long count, long timeoutNanos, boolean nested) {
    this.keys = keys;
    this.highest = highest;
    this.count = count;
    this.timeoutNanos = timeoutNanos;
    this.nested = nested;
  }

  static Pop parse(Arguments args) {
    Command command = args.command();
    if (command == Command.BZPOPMIN || command == Command.BZPOPMAX) {
      int last = args.size() - 1;
      return new Pop(
          args.slice(1, last), command == Command.BZPOPMAX, 1, timeout(args, last), false);
    }
    int firstKey = command.isBlocking() ? 3 : 2;
    long keyCount = args.keyCount(firstKey - 1);
    if (keyCount >= args.size() - firstKey) {
      throw RedisErrors.syntax();
    }
    int side = firstKey + (int) keyCount;
    if (!args.is(side, "MIN") && !args.is(side, "MAX")) {
      throw RedisErrors.syntax();
    }
    boolean counted = args.size() > side + 1 && args.is(side + 1, "COUNT", 1);
    long count = counted ? args.integerFrom(side + 2, 1, "count should be greater than 0") : 1;
    args.allowAtMost(side + (counted ? 3 : 1));
    long timeout = command.isBlocking() ? timeout(args, 1) : 0;
    return new Pop(args.slice(firstKey, side), args.is(side, "MAX"), count, timeout, true);
  }

  private static long timeout(Arguments args, int at) {
    double millis = Math.ceil(seconds(args.get(at)) * 1000);
    if (millis > (double) Long.MAX_VALUE) {
      throw RedisErrors.badValue("timeout is out of range");
    }
    if (millis < 0) {
      throw RedisErrors.badValue("timeout is negative");
    }
    return millis == 0 ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos((long) millis);
  }

  private static double seconds(byte[] word) {
    double seconds = Scores.parseWide(word);
    if (Double.isNaN(seconds)) {
      throw RedisErrors.badValue("timeout is not a float or out of range");
    }
    return seconds;
  }

  /** ZPOPMIN and ZPOPMAX. */
  static Reply fromOneKey(Arguments args, Workspace workspace, boolean highest) {
    args.allowAtMost(3);
    long count = args.size() == 3 ? args.popCount(2) : 1;
    return Replies.entries(take(args.get(1), count, highest, workspace), true);
  }

  private static Entries take(byte[] key, long count, boolean highest, Workspace workspace) {
    ZSet set = workspace.zset(key);
    Ranks ranks = new Ranks(0, set.size()).page(0, count, highest);
    Entries taken = set.range(ranks.from(), ranks.to(), highest);
    workspace.removeRanks(key, ranks);
    return taken;
  }

  /** Returns how long to wait, which is {@link Long#MAX_VALUE} for ever. */
  public long timeoutNanos() {
    return timeoutNanos;
  }

  /** Tells whether {@link #run} would reply nil. */
  public boolean mustWait(Workspace workspace) {
    for (byte[] key : keys) {
      if (workspace.find(key) != null) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Reply run(Workspace workspace) {
    for (byte[] key : keys) {
      if (workspace.zset(key).size() > 0) {
        return popFrom(key, workspace);
      }
    }
    return Reply.NIL;
  }

  /** Pops for a waiter. Unlike {@link #run}, it passes over keys that now hold another type. */
  public Reply serve(Workspace workspace) {
    for (byte[] key : keys) {
      if (workspace.find(key) instanceof ZSet) {
        return popFrom(key, workspace);
      }
    }
    return Reply.NIL;
  }

  private Reply popFrom(byte[] key, Workspace workspace) {
    Entries taken = take(key, count, highest, workspace);
    Reply name = new Reply.Bulk(key);
    if (!nested) {
      return Replies.array(name, new Reply.Bulk(taken.member(0)), Replies.score(taken.score(0)));
    }
    List<Reply> pairs = new ArrayList<>(taken.size());
    for (int i = 0; i < taken.size(); i++) {
      pairs.add(Replies.array(new Reply.Bulk(taken.member(i)), Replies.score(taken.score(i))));
    }
    return Replies.array(name, new Reply.Array(pairs));
  }
}
