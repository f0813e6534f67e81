package dev.zset.engine;

import dev.zset.store.internal.Reply;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * A handle on the sorted set under one key. Entries are ordered by score, lowest first, and then by
 * the UTF-8 bytes of their members. A missing key acts as an empty set.
 *
 * <p>Each method is one atomic Redis command, and may be called from any thread. A refusal is a
 * {@link ZsetException} with Redis's text, and changes nothing.
 */
public final class Zset {
  /** An option of ZADD. */
  public enum Option {
    /** Only add new members. */
    NX,
    /** Only update members that exist. */
    XX,
    /** Update a member only to a greater score. */
    GT,
    /** Update a member only to a lower score. */
    LT,
    /** Count updated members as well as added ones. */
    CH
  }

  /** An end of a sorted set. */
  public enum End {
    /** The lowest score. */
    MIN,
    /** The highest score. */
    MAX
  }

  /**
   * One step of a scan.
   *
   * @param cursor what to pass to the next {@link Zset#scan}, or 0 if the scan is over
   * @param entries the entries found, in no order; possibly none, though the scan goes on
   */
  public record Page(long cursor, List<ZsetEntry> entries) {}

  private final ZsetEngine engine;
  private final String key;

  Zset(ZsetEngine engine, String key) {
    this.engine = engine;
    this.key = key;
  }

  /** Adds a member or sets its score, and tells whether it was added (ZADD). */
  public boolean add(String member, double score, Option... options) {
    return addAll(Map.of(member, score), options) > 0;
  }

  /** Adds members or sets their scores, and counts those added (ZADD). */
  public long addAll(Map<String, Double> scores, Option... options) {
    Call call = zadd(options);
    scores.forEach((member, score) -> call.addScore(score).add(member));
    return scores.isEmpty() ? 0 : integer(call);
  }

  /** Adds to a member's score, which is 0 if it is absent, and returns the sum (ZINCRBY). */
  public double increment(String member, double amount) {
    return incrementIf(member, amount).orElseThrow();
  }

  /** Adds to a member's score and returns the sum, unless an option forbids it (ZADD INCR). */
  public OptionalDouble incrementIf(String member, double amount, Option... options) {
    return Results.score(engine.run(zadd(options).add("INCR").addScore(amount).add(member)));
  }

  /** Removes members, and counts those that were there (ZREM). */
  public long remove(String... members) {
    return members.length == 0 ? 0 : integer(call("ZREM").addAll(List.of(members)));
  }

  /** Removes a range that has no limit, and counts its entries (the ZREMRANGEBY family). */
  public long remove(Range range) {
    return integer(call("ZREMRANGEBY" + range.by()).addAll(range.toEnds()));
  }

  /** Returns the number of members (ZCARD). */
  public long size() {
    return integer(call("ZCARD"));
  }

  /** Counts a range of scores or members that has no limit (ZCOUNT, ZLEXCOUNT). */
  public long count(Range range) {
    range.requireNotByRank("be counted");
    return integer(
        call(range.by() == Range.By.LEX ? "ZLEXCOUNT" : "ZCOUNT").addAll(range.toEnds()));
  }

  /** Returns a member's score (ZSCORE). */
  public OptionalDouble score(String member) {
    return Results.score(engine.run(call("ZSCORE").add(member)));
  }

  /** Returns the scores of several members, in the order asked (ZMSCORE). */
  public List<OptionalDouble> scores(String... members) {
    if (members.length == 0) {
      return List.of();
    }
    Reply reply = engine.run(call("ZMSCORE").addAll(List.of(members)));
    return Results.items(reply).stream().map(Results::score).toList();
  }

  /** Returns how many members come before this one (ZRANK). */
  public OptionalLong rank(String member) {
    return Results.optionalInteger(engine.run(call("ZRANK").add(member)));
  }

  /** Returns how many members come after this one (ZREVRANK). */
  public OptionalLong reverseRank(String member) {
    return Results.optionalInteger(engine.run(call("ZREVRANK").add(member)));
  }

  /** Returns the members of a range (ZRANGE). */
  public List<String> members(Range range) {
    Reply reply = engine.run(call("ZRANGE").addAll(range.toQuery()));
    return Results.items(reply).stream().map(Results::text).toList();
  }

  /** Returns the entries of a range of ranks or scores (ZRANGE WITHSCORES). */
  public List<ZsetEntry> entries(Range range) {
    return runForEntries(call("ZRANGE").addAll(range.toQuery()).add("WITHSCORES"));
  }

  /** Replaces this set by a range of another key, and returns its new size (ZRANGESTORE). */
  public long replaceWith(String sourceKey, Range range) {
    return integer(call("ZRANGESTORE").add(sourceKey).addAll(range.toQuery()));
  }

  /** Replaces this set by a combination, and returns its new size (ZUNIONSTORE and its kin). */
  public long replaceWith(Combination combination) {
    return integer(combination.toStore(key));
  }

  /** Removes and returns up to {@code count} entries from one end (ZPOPMIN, ZPOPMAX). */
  public List<ZsetEntry> pop(End end, long count) {
    return runForEntries(call("ZPOP" + end).addInteger(count));
  }

  /**
   * Returns up to {@code count} distinct random entries or, for a negative count, exactly that many
   * with repeats (ZRANDMEMBER).
   */
  public List<ZsetEntry> random(long count) {
    return runForEntries(call("ZRANDMEMBER").addInteger(count).add("WITHSCORES"));
  }

  /**
   * Takes one step of about {@code count} members, and returns those that match a Redis pattern
   * (ZSCAN). Start with cursor 0. A member that stays in the set throughout comes at least once.
   */
  public Page scan(long cursor, String pattern, long count) {
    Call call = call("ZSCAN").addInteger(cursor).add("MATCH").add(pattern);
    List<Reply> reply = Results.items(engine.run(call.add("COUNT").addInteger(count)));
    return new Page(Long.parseLong(Results.text(reply.get(0))), Results.entries(reply.get(1)));
  }

  /** Deletes the key after this time, and tells whether it exists (PEXPIRE). */
  public boolean expireAfter(Duration time) {
    return integer(call("PEXPIRE").addInteger(time.toMillis())) > 0;
  }

  /** Deletes the key, and tells whether it existed (DEL). */
  public boolean delete() {
    return integer(call("DEL")) > 0;
  }

  private Call call(String command) {
    return new Call(command).add(key);
  }

  private Call zadd(Option[] options) {
    Call call = call("ZADD");
    for (Option option : options) {
      call.add(option.name());
    }
    return call;
  }

  private long integer(Call call) {
    return Results.integer(engine.run(call));
  }

  private List<ZsetEntry> runForEntries(Call call) {
    return Results.entries(engine.run(call));
  }
}
