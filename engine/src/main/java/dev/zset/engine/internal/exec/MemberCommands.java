package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.MemberSet;
import dev.zset.engine.internal.data.PlainSet;
import dev.zset.engine.internal.data.ZSet;
import dev.zset.store.internal.Reply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The commands that look up, add or remove members by name, apart from ZADD. */
final class MemberCommands {
  private MemberCommands() {}

  static Reply scores(Arguments args, ZSet set) {
    List<Reply> scores = new ArrayList<>(args.size() - 2);
    for (byte[] member : args.from(2)) {
      scores.add(Replies.score(set.score(member)));
    }
    return new Reply.Array(scores);
  }

  static Reply memberships(Arguments args, PlainSet set) {
    List<Reply> flags = new ArrayList<>(args.size() - 2);
    for (byte[] member : args.from(2)) {
      flags.add(Replies.flag(set.contains(member)));
    }
    return new Reply.Array(flags);
  }

  static Reply rank(Arguments args, Workspace workspace, boolean reverse) {
    if (args.size() > 4) {
      throw RedisErrors.arity(RedisErrors.nameOf(args.command()));
    }
    boolean withScore = args.size() == 4;
    if (withScore && !args.is(3, "WITHSCORE")) {
      throw RedisErrors.syntax();
    }
    ZSet set = workspace.zset(args.get(1));
    double score = set.score(args.get(2));
    if (Double.isNaN(score)) {
      return Reply.NIL;
    }
    int below = set.rank(args.get(2), score);
    Reply rank = Replies.integer(reverse ? set.size() - 1L - below : below);
    return withScore ? Replies.array(rank, Replies.score(score)) : rank;
  }

  /** Removes members from the key, which holds {@code value}, and counts those that it had. */
  static long remove(byte[] key, MemberSet value, List<byte[]> members, Workspace workspace) {
    long removed = 0;
    for (int i = 0, size = value.size(); i < members.size() && removed < size; i++) {
      removed += workspace.removeMember(key, members.get(i)) ? 1 : 0;
    }
    return removed;
  }

  static Reply add(Arguments args, Workspace workspace) {
    long added = 0;
    for (byte[] member : args.from(2)) {
      added += add(args.get(1), member, workspace) ? 1 : 0;
    }
    return Replies.integer(added);
  }

  private static boolean add(byte[] key, byte[] member, Workspace workspace) {
    boolean absent = !workspace.plainSet(key).contains(member);
    if (absent) {
      workspace.addMember(key, member);
    }
    return absent;
  }

  static Reply move(Arguments args, Workspace workspace) {
    PlainSet source = workspace.plainSet(args.get(1));
    if (source.size() == 0) {
      return Replies.flag(false);
    }
    // The destination's type is checked before anything moves.
    workspace.plainSet(args.get(2));
    byte[] member = args.get(3);
    boolean present = source.contains(member);
    if (present && !Arrays.equals(args.get(1), args.get(2))) {
      workspace.removeMember(args.get(1), member);
      add(args.get(2), member, workspace);
    }
    return Replies.flag(present);
  }
}
