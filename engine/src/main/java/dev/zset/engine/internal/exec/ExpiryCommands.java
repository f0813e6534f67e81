package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.store.internal.Reply;

/** The EXPIRE and TTL families. {@code unit} is the milliseconds in the command's unit of time. */
final class ExpiryCommands {
  static final int SECONDS = 1000;
  static final int MILLISECONDS = 1;

  private static final int NO_SUCH_KEY = -2;
  private static final int NEVER_EXPIRES = -1;

  private ExpiryCommands() {}

  /** Sets a deadline that the command gives as a time since {@code origin}. */
  static Reply expire(Arguments args, Workspace workspace, int unit, long origin) {
    Condition condition = Condition.parse(args);
    long deadline;
    try {
      deadline = Math.addExact(Math.multiplyExact(args.integer(2), unit), origin);
    } catch (ArithmeticException e) {
      throw RedisErrors.badValue(
          "invalid expire time in '" + RedisErrors.nameOf(args.command()) + "' command");
    }
    byte[] key = args.get(1);
    if (workspace.find(key) == null
        || !condition.allows(workspace.keyspace().deadline(key), deadline)) {
      return Replies.flag(false);
    }
    if (deadline <= workspace.now()) {
      workspace.delete(key);
    } else {
      workspace.setDeadline(key, deadline);
    }
    return Replies.flag(true);
  }

  /** Returns the deadline as a time since {@code origin}, rounded to the nearest unit. */
  static long timeLeft(byte[] key, Workspace workspace, int unit, long origin) {
    if (workspace.find(key) == null) {
      return NO_SUCH_KEY;
    }
    long deadline = workspace.keyspace().deadline(key);
    return deadline == Keyspace.NO_DEADLINE
        ? NEVER_EXPIRES
        : Long.divideUnsigned(deadline - origin + unit / 2, unit);
  }

  static Reply persist(byte[] key, Workspace workspace) {
    boolean expires = timeLeft(key, workspace, MILLISECONDS, 0) >= 0;
    if (expires) {
      workspace.setDeadline(key, Keyspace.NO_DEADLINE);
    }
    return Replies.flag(expires);
  }

  private record Condition(boolean ifNone, boolean ifAny, boolean ifLater, boolean ifSooner) {
    static Condition parse(Arguments args) {
      boolean nx = false;
      boolean xx = false;
      boolean gt = false;
      boolean lt = false;
      for (int at = 3; at < args.size(); at++) {
        if (args.is(at, "NX")) {
          nx = true;
        } else if (args.is(at, "XX")) {
          xx = true;
        } else if (args.is(at, "GT")) {
          gt = true;
        } else if (args.is(at, "LT")) {
          lt = true;
        } else {
          throw RedisErrors.syntax(
              "Unsupported option " + RedisErrors.echo(args.get(at), RedisErrors.ECHO_BYTES));
        }
      }
      if (nx && (xx || gt || lt)) {
        throw RedisErrors.syntax("NX and XX, GT or LT options at the same time are not compatible");
      }
      if (gt && lt) {
        throw RedisErrors.syntax("GT and LT options at the same time are not compatible");
      }
      return new Condition(nx, xx, gt, lt);
    }

    /** A key with no deadline counts as expiring later than any. */
    boolean allows(long current, long wanted) {
      if (current == Keyspace.NO_DEADLINE) {
        return !ifAny && !ifLater;
      }
      return !ifNone && (!ifLater || wanted > current) && (!ifSooner || wanted < current);
    }
  }
}
