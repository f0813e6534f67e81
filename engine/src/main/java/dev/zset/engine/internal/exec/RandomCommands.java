package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Entries;
import dev.zset.engine.internal.data.MemberSet;
import dev.zset.engine.internal.data.ScoreMap;
import dev.zset.store.internal.Limits;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import java.util.concurrent.ThreadLocalRandom;

/** ZRANDMEMBER, SRANDMEMBER and SPOP. */
final class RandomCommands {
  /** Past a third of a set, drawing until enough are distinct is slower than shuffling it all. */
  private static final int SHUFFLE_FROM_ONE_IN = 3;

  private RandomCommands() {}

  static Reply sample(Arguments args, Workspace workspace) {
    boolean sorted = args.command() == Command.ZRANDMEMBER;
    if (!sorted) {
      args.allowAtMost(3);
    }
    long count = args.size() > 2 ? args.integer(2) : 1;
    if (count == Long.MIN_VALUE) {
      throw RedisErrors.badValue(
          "value is out of range, value must between "
              + -Long.MAX_VALUE
              + " and "
              + Long.MAX_VALUE);
    }
    boolean withScores = args.size() > 3 && args.is(3, "WITHSCORES");
    args.allowAtMost(withScores ? 4 : 3);
    if (withScores && Math.abs(count) > Long.MAX_VALUE / 2) {
      throw RedisErrors.badValue("value is out of range");
    }
    Limits.checkRepeatedSamples(-count);
    MemberSet value = sorted ? workspace.zset(args.get(1)) : workspace.plainSet(args.get(1));
    return reply(
        args, count < 0 ? repeated(value, (int) -count) : distinct(value, count), withScores);
  }

  static Reply pop(Arguments args, Workspace workspace) {
    args.allowAtMost(3);
    long count = args.size() > 2 ? args.popCount(2) : 1;
    Entries popped = distinct(workspace.plainSet(args.get(1)), count);
    for (int i = 0; i < popped.size(); i++) {
      workspace.removeMember(args.get(1), popped.member(i));
    }
    return reply(args, popped, false);
  }

  private static Reply reply(Arguments args, Entries sample, boolean withScores) {
    if (args.size() > 2) {
      return Replies.entries(sample, withScores);
    }
    return sample.size() == 0 ? Reply.NIL : new Reply.Bulk(sample.member(0));
  }

  private static Entries repeated(MemberSet value, int count) {
    if (value.size() == 0) {
      return value.entries();
    }
    Entries sample = new Entries(count);
    if (count < value.size()) {
      for (int i = 0; i < count; i++) {
        value.visitRandom(sample);
      }
    } else {
      // Compact forms copy a member each time it is read; this way each is copied once.
      Entries all = value.entries();
      for (int i = 0; i < count; i++) {
        int pick = ThreadLocalRandom.current().nextInt(all.size());
        sample.visit(all.member(pick), all.score(pick));
      }
    }
    return sample;
  }

  private static Entries distinct(MemberSet value, long count) {
    if (count >= value.size()) {
      return value.entries();
    }
    if (count <= 1) {
      return repeated(value, (int) count);
    }
    if (count * SHUFFLE_FROM_ONE_IN > value.size()) {
      return shuffled(value.entries(), (int) count);
    }
    Entries sample = new Entries((int) count);
    ScoreMap seen = new ScoreMap((int) count);
    while (sample.size() < count) {
      value.visitRandom(
          (member, score) -> {
            if (Double.isNaN(seen.put(member, score))) {
              sample.visit(member, score);
            }
          });
    }
    return sample;
  }

  private static Entries shuffled(Entries all, int count) {
    Entries sample = new Entries(count);
    for (int i = 0; i < count; i++) {
      all.swap(i, ThreadLocalRandom.current().nextInt(i, all.size()));
      sample.visit(all.member(i), all.score(i));
    }
    return sample;
  }
}
