package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Hash;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.text.Words;
import java.util.ArrayList;
import java.util.List;

/** The commands on hashes, apart from HSCAN. */
final class HashCommands {
  private HashCommands() {}

  static Reply set(Arguments args, Workspace workspace) {
    if (args.size() % 2 != 0) {
      throw RedisErrors.arity(RedisErrors.nameOf(args.command()));
    }
    byte[] key = args.get(1);
    int sizeBefore = workspace.hash(key).size();
    for (int at = 2; at < args.size(); at += 2) {
      workspace.putField(key, args.get(at), args.get(at + 1));
    }
    return Replies.integer(workspace.hash(key).size() - sizeBefore);
  }

  static Reply setIfAbsent(Arguments args, Workspace workspace) {
    boolean absent = workspace.hash(args.get(1)).get(args.get(2)) == null;
    if (absent) {
      workspace.putField(args.get(1), args.get(2), args.get(3));
    }
    return Replies.flag(absent);
  }

  static Reply getAll(Arguments args, Hash hash) {
    return new Reply.Array(args.from(2).stream().map(hash::get).map(Replies::bulk).toList());
  }

  static Reply delete(Arguments args, Workspace workspace) {
    long removed = 0;
    for (byte[] field : args.from(2)) {
      removed += workspace.removeField(args.get(1), field) ? 1 : 0;
    }
    return Replies.integer(removed);
  }

  static Reply list(Hash hash, boolean withFields, boolean withValues) {
    List<Reply> items = new ArrayList<>();
    hash.forEach(
        (field, value) -> {
          if (withFields) {
            items.add(new Reply.Bulk(field));
          }
          if (withValues) {
            items.add(new Reply.Bulk(value));
          }
        });
    return new Reply.Array(items);
  }

  static Reply increment(Arguments args, Workspace workspace) {
    long amount = args.integer(3);
    byte[] old = workspace.hash(args.get(1)).get(args.get(2));
    if (old != null && !Words.isInteger(old)) {
      throw RedisErrors.badValue("hash value is not an integer");
    }
    long sum;
    try {
      sum = Math.addExact(old == null ? 0 : Words.toLong(old), amount);
    } catch (ArithmeticException e) {
      throw RedisErrors.badValue("increment or decrement would overflow");
    }
    workspace.putField(args.get(1), args.get(2), Words.of(sum));
    return Replies.integer(sum);
  }
}
