package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.data.StringValue;
import dev.zset.store.internal.Reply;
import java.util.ArrayList;
import java.util.List;

/** SET and MGET. */
final class StringCommands {
  private static final List<String> OTHER_SET_OPTIONS = List.of("GET", "KEEPTTL", "EXAT", "PXAT");

  private StringCommands() {}

  static Reply set(Arguments args, Workspace workspace) {
    boolean onlyNew = false;
    boolean onlyExisting = false;
    int unit = 0;
    int timeAt = 0;
    int at = 3;
    while (at < args.size()) {
      if (args.is(at, "NX") && !onlyExisting) {
        onlyNew = true;
      } else if (args.is(at, "XX") && !onlyNew) {
        onlyExisting = true;
      } else if (args.is(at, "EX", 1) && unit != ExpiryCommands.MILLISECONDS) {
        unit = ExpiryCommands.SECONDS;
        timeAt = ++at;
      } else if (args.is(at, "PX", 1) && unit != ExpiryCommands.SECONDS) {
        unit = ExpiryCommands.MILLISECONDS;
        timeAt = ++at;
      } else {
        throw badOption(args, at);
      }
      at++;
    }
    long deadline =
        unit == 0 ? Keyspace.NO_DEADLINE : deadline(args.integer(timeAt), unit, workspace.now());
    byte[] key = args.get(1);
    if (workspace.find(key) == null ? onlyExisting : onlyNew) {
      return Reply.NIL;
    }
    workspace.putString(key, args.get(2));
    if (deadline != Keyspace.NO_DEADLINE) {
      workspace.setDeadline(key, deadline);
    }
    return Reply.OK;
  }

  private static RuntimeException badOption(Arguments args, int at) {
    return OTHER_SET_OPTIONS.stream().anyMatch(option -> args.is(at, option))
        ? RedisErrors.unsupported("SET key value [NX|XX] [EX seconds|PX milliseconds]")
        : RedisErrors.syntax();
  }

  private static long deadline(long time, int unit, long now) {
    if (time <= 0 || time > (Long.MAX_VALUE - now) / unit) {
      throw RedisErrors.badValue("invalid expire time in 'set' command");
    }
    return now + time * unit;
  }

  /** Unlike GET, it takes a key of another type for a missing one. */
  static Reply getAll(Arguments args, Workspace workspace) {
    List<Reply> values = new ArrayList<>(args.size() - 1);
    for (byte[] key : args.from(1)) {
      values.add(
          Replies.bulk(workspace.find(key) instanceof StringValue string ? string.bytes() : null));
    }
    return new Reply.Array(values);
  }
}
