package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Entries;
import dev.zset.engine.internal.data.ZSet;
import dev.zset.engine.internal.exec.RangeSpec.By;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;

/** The ZRANGE family, and the commands that count or remove a range. */
final class RangeCommands {
  private RangeCommands() {}

  static Reply count(Arguments args, Workspace workspace, By by) {
    RangeSpec bounds = RangeSpec.parse(by, args, 2, 3);
    return Replies.integer(bounds.in(workspace.zset(args.get(1))).size());
  }

  static Reply remove(Arguments args, Workspace workspace, By by) {
    RangeSpec bounds = RangeSpec.parse(by, args, 2, 3);
    byte[] key = args.get(1);
    return Replies.integer(workspace.removeRanks(key, bounds.in(workspace.zset(key))));
  }

  static Reply range(Arguments args, Workspace workspace, By by, boolean reverse) {
    Query query = new Query(args, 1, by, reverse);
    ZSet set = workspace.zset(args.get(1));
    Ranks ranks = query.in(set);
    return Replies.entries(set.range(ranks.from(), ranks.to(), query.reverse), query.withScores);
  }

  static Reply store(Arguments args, Workspace workspace) {
    Query query = new Query(args, 2, By.RANK, false);
    ZSet set = workspace.zset(args.get(2));
    Ranks ranks = query.in(set);
    Entries entries = set.range(ranks.from(), ranks.to(), false);
    workspace.replace(args.get(1), ZSet.ofSorted(entries));
    return Replies.integer(entries.size());
  }

  /** A range with its options. The older commands are ZRANGE with some options fixed. */
  private static final class Query {
    private static final long NO_LIMIT = -1;

    private final RangeSpec bounds;
    private By by;
    private boolean reverse;
    private boolean withScores;
    private long offset;
    private long limit = NO_LIMIT;

    Query(Arguments args, int keyAt, By by, boolean reverse) {
      this.by = by;
      this.reverse = reverse;
      readOptions(args, keyAt + 3);
      if (limit != NO_LIMIT && this.by == By.RANK) {
        throw RedisErrors.syntax(
            "syntax error, LIMIT is only supported in combination with either BYSCORE or BYLEX");
      }
      if (withScores && this.by == By.LEX) {
        throw RedisErrors.syntax(
            "syntax error, WITHSCORES not supported in combination with BYLEX");
      }
      bounds =
          this.reverse && this.by != By.RANK
              ? RangeSpec.parse(this.by, args, keyAt + 2, keyAt + 1)
              : RangeSpec.parse(this.by, args, keyAt + 1, keyAt + 2);
    }

    private void readOptions(Arguments args, int first) {
      boolean store = args.command() == Command.ZRANGESTORE;
      boolean general = store || args.command() == Command.ZRANGE;
      int at = first;
      while (at < args.size()) {
        if (!store && args.is(at, "WITHSCORES")) {
          withScores = true;
        } else if (args.is(at, "LIMIT", 2)) {
          offset = args.integer(++at);
          limit = args.integer(++at);
        } else if (general && !reverse && args.is(at, "REV")) {
          reverse = true;
        } else if (general && by == By.RANK && args.is(at, "BYSCORE")) {
          by = By.SCORE;
        } else if (general && by == By.RANK && args.is(at, "BYLEX")) {
          by = By.LEX;
        } else {
          throw RedisErrors.syntax();
        }
        at++;
      }
    }

    Ranks in(ZSet set) {
      if (by == By.RANK) {
        return reverse ? bounds.in(set).mirrored(set.size()) : bounds.in(set);
      }
      return bounds.pageIn(set, offset, limit < 0 ? Long.MAX_VALUE : limit, reverse);
    }
  }
}
