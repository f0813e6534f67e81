package dev.zset.engine.internal.exec;

import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;

/** ZADD, and ZINCRBY, which is ZADD with INCR. */
final class AddCommand {
  private boolean onlyNew;
  private boolean onlyExisting;
  private boolean onlyGreater;
  private boolean onlyLess;
  private boolean countChanged;
  private boolean increment;

  private AddCommand() {}

  static Reply run(Arguments args, Workspace workspace) {
    AddCommand add = new AddCommand();
    add.increment = args.command() == Command.ZINCRBY;
    int first = 2;
    while (first < args.size() && add.readOption(args, first)) {
      first++;
    }
    add.check(args.size() - first);
    double[] scores = new double[(args.size() - first) / 2];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = args.number(first + 2 * i, "value is not a valid float");
    }
    return add.apply(args, first, scores, workspace);
  }

  private boolean readOption(Arguments args, int at) {
    if (args.is(at, "NX")) {
      onlyNew = true;
    } else if (args.is(at, "XX")) {
      onlyExisting = true;
    } else if (args.is(at, "GT")) {
      onlyGreater = true;
    } else if (args.is(at, "LT")) {
      onlyLess = true;
    } else if (args.is(at, "CH")) {
      countChanged = true;
    } else if (args.is(at, "INCR")) {
      increment = true;
    } else {
      return false;
    }
    return true;
  }

  private void check(int pairWords) {
    if (pairWords == 0 || pairWords % 2 != 0) {
      throw RedisErrors.syntax();
    }
    if (onlyNew && onlyExisting) {
      throw RedisErrors.syntax("XX and NX options at the same time are not compatible");
    }
    if ((onlyNew && (onlyGreater || onlyLess)) || (onlyGreater && onlyLess)) {
      throw RedisErrors.syntax("GT, LT, and/or NX options at the same time are not compatible");
    }
    if (increment && pairWords > 2) {
      throw RedisErrors.syntax("INCR option supports a single increment-element pair");
    }
  }

  private Reply apply(Arguments args, int first, double[] scores, Workspace workspace) {
    byte[] key = args.get(1);
    long count = 0;
    double score = Double.NaN;
    for (int i = 0; i < scores.length; i++) {
      byte[] member = args.get(first + 2 * i + 1);
      double old = workspace.zset(key).score(member);
      score = newScore(old, scores[i]);
      if (!Double.isNaN(score) && score != old) {
        workspace.putScore(key, member, score);
        count += countChanged || Double.isNaN(old) ? 1 : 0;
      }
    }
    return increment ? Replies.score(score) : Replies.integer(count);
  }

  /** Returns the score that the member should get, or NaN if an option forbids it. */
  private double newScore(double old, double given) {
    if (Double.isNaN(old)) {
      return onlyExisting ? Double.NaN : given;
    }
    if (onlyNew) {
      return Double.NaN;
    }
    double score = increment ? old + given : given;
    if (Double.isNaN(score)) {
      throw RedisErrors.notANumber();
    }
    return (onlyGreater && score <= old) || (onlyLess && score >= old) ? Double.NaN : score;
  }
}
