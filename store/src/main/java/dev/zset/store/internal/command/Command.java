package dev.zset.store.internal.command;

import static dev.zset.store.internal.command.KeyLayout.ALL;
import static dev.zset.store.internal.command.KeyLayout.ALL_BUT_LAST;
import static dev.zset.store.internal.command.KeyLayout.COUNTED;
import static dev.zset.store.internal.command.KeyLayout.COUNTED_AFTER_ONE;
import static dev.zset.store.internal.command.KeyLayout.FIRST;
import static dev.zset.store.internal.command.KeyLayout.FIRST_AND_COUNTED;
import static dev.zset.store.internal.command.KeyLayout.FIRST_TWO;
import static dev.zset.store.internal.command.KeyLayout.NO_KEY;
import static dev.zset.store.internal.command.KeyLayout.SECOND;
import static dev.zset.store.internal.command.ReplyShape.INTEGER;
import static dev.zset.store.internal.command.ReplyShape.INTEGERS;
import static dev.zset.store.internal.command.ReplyShape.KEY_MEMBER_SCORE;
import static dev.zset.store.internal.command.ReplyShape.KEY_WITH_ENTRIES;
import static dev.zset.store.internal.command.ReplyShape.MEMBERS;
import static dev.zset.store.internal.command.ReplyShape.MEMBERS_WITH_SCORES;
import static dev.zset.store.internal.command.ReplyShape.NESTED_TEXTS;
import static dev.zset.store.internal.command.ReplyShape.RANK_WITH_SCORE;
import static dev.zset.store.internal.command.ReplyShape.SCAN_WITH_SCORES;
import static dev.zset.store.internal.command.ReplyShape.SCORE;
import static dev.zset.store.internal.command.ReplyShape.SCORES;
import static dev.zset.store.internal.command.ReplyShape.TEXT;
import static dev.zset.store.internal.command.ReplyShape.TEXTS;

import dev.zset.store.internal.text.Words;
import java.util.List;

/**
 * The commands that the engine runs, one row each; {@link #name} is Redis's name in upper case.
 * Methods that take {@code words} want the whole command, its name first, and accept malformed
 * ones.
 */
public enum Command {
  // Sorted sets
  ZADD(-4, Access.WRITE, FIRST, INTEGER),
  ZINCRBY(4, Access.WRITE, FIRST, SCORE),
  ZREM(-3, Access.WRITE, FIRST, INTEGER),
  ZCARD(2, Access.READ, FIRST, INTEGER),
  ZSCORE(3, Access.READ, FIRST, SCORE),
  ZMSCORE(-3, Access.READ, FIRST, SCORES),
  ZRANK(-3, Access.READ, FIRST, INTEGER),
  ZREVRANK(-3, Access.READ, FIRST, INTEGER),
  ZCOUNT(4, Access.READ, FIRST, INTEGER),
  ZLEXCOUNT(4, Access.READ, FIRST, INTEGER),
  ZRANGE(-4, Access.READ, FIRST, MEMBERS),
  ZRANGESTORE(-5, Access.WRITE, FIRST_TWO, INTEGER),
  ZREVRANGE(-4, Access.READ, FIRST, MEMBERS),
  ZRANGEBYSCORE(-4, Access.READ, FIRST, MEMBERS),
  ZREVRANGEBYSCORE(-4, Access.READ, FIRST, MEMBERS),
  ZRANGEBYLEX(-4, Access.READ, FIRST, MEMBERS),
  ZREVRANGEBYLEX(-4, Access.READ, FIRST, MEMBERS),
  ZREMRANGEBYRANK(4, Access.WRITE, FIRST, INTEGER),
  ZREMRANGEBYSCORE(4, Access.WRITE, FIRST, INTEGER),
  ZREMRANGEBYLEX(4, Access.WRITE, FIRST, INTEGER),
  ZPOPMIN(-2, Access.WRITE, FIRST, MEMBERS_WITH_SCORES),
  ZPOPMAX(-2, Access.WRITE, FIRST, MEMBERS_WITH_SCORES),
  ZMPOP(-4, Access.WRITE, COUNTED, KEY_WITH_ENTRIES),
  BZPOPMIN(-3, Access.BLOCKING, ALL_BUT_LAST, KEY_MEMBER_SCORE),
  BZPOPMAX(-3, Access.BLOCKING, ALL_BUT_LAST, KEY_MEMBER_SCORE),
  BZMPOP(-5, Access.BLOCKING, COUNTED_AFTER_ONE, KEY_WITH_ENTRIES),
  ZRANDMEMBER(-2, Access.READ, FIRST, TEXT),
  ZSCAN(-3, Access.READ, FIRST, SCAN_WITH_SCORES),
  ZUNION(-3, Access.READ, COUNTED, MEMBERS),
  ZINTER(-3, Access.READ, COUNTED, MEMBERS),
  ZDIFF(-3, Access.READ, COUNTED, MEMBERS),
  ZUNIONSTORE(-4, Access.WRITE, FIRST_AND_COUNTED, INTEGER),
  ZINTERSTORE(-4, Access.WRITE, FIRST_AND_COUNTED, INTEGER),
  ZDIFFSTORE(-4, Access.WRITE, FIRST_AND_COUNTED, INTEGER),
  ZINTERCARD(-3, Access.READ, COUNTED, INTEGER),

  // Geo indexes, which are sorted sets
  GEOADD(-5, Access.WRITE, FIRST, INTEGER),
  GEOPOS(-2, Access.READ, FIRST, NESTED_TEXTS),
  GEODIST(-4, Access.READ, FIRST, TEXT),
  GEOHASH(-2, Access.READ, FIRST, TEXTS),
  GEOSEARCH(-7, Access.READ, FIRST, NESTED_TEXTS),
  GEOSEARCHSTORE(-8, Access.WRITE, FIRST_TWO, INTEGER),

  // Plain sets
  SADD(-3, Access.WRITE, FIRST, INTEGER),
  SREM(-3, Access.WRITE, FIRST, INTEGER),
  SCARD(2, Access.READ, FIRST, INTEGER),
  SISMEMBER(3, Access.READ, FIRST, INTEGER),
  SMISMEMBER(-3, Access.READ, FIRST, INTEGERS),
  SMEMBERS(2, Access.READ, FIRST, MEMBERS),
  SRANDMEMBER(-2, Access.READ, FIRST, TEXT),
  SPOP(-2, Access.WRITE, FIRST, TEXT),
  SMOVE(4, Access.WRITE, FIRST_TWO, INTEGER),
  SSCAN(-3, Access.READ, FIRST, ReplyShape.SCAN),
  SINTER(-2, Access.READ, ALL, MEMBERS),
  SUNION(-2, Access.READ, ALL, MEMBERS),
  SDIFF(-2, Access.READ, ALL, MEMBERS),
  SINTERSTORE(-3, Access.WRITE, ALL, INTEGER),
  SUNIONSTORE(-3, Access.WRITE, ALL, INTEGER),
  SDIFFSTORE(-3, Access.WRITE, ALL, INTEGER),
  SINTERCARD(-3, Access.READ, COUNTED, INTEGER),

  // Hashes
  HSET(-4, Access.WRITE, FIRST, INTEGER),
  HSETNX(4, Access.WRITE, FIRST, INTEGER),
  HGET(3, Access.READ, FIRST, TEXT),
  HMGET(-3, Access.READ, FIRST, TEXTS),
  HDEL(-3, Access.WRITE, FIRST, INTEGER),
  HGETALL(2, Access.READ, FIRST, TEXTS),
  HKEYS(2, Access.READ, FIRST, TEXTS),
  HVALS(2, Access.READ, FIRST, TEXTS),
  HLEN(2, Access.READ, FIRST, INTEGER),
  HEXISTS(3, Access.READ, FIRST, INTEGER),
  HINCRBY(4, Access.WRITE, FIRST, INTEGER),
  HSCAN(-3, Access.READ, FIRST, NESTED_TEXTS),

  // Strings
  SET(-3, Access.WRITE, FIRST, TEXT),
  GET(2, Access.READ, FIRST, TEXT),
  MGET(-2, Access.READ, ALL, TEXTS),

  // Keys
  DEL(-2, Access.WRITE, ALL, INTEGER),
  UNLINK(-2, Access.WRITE, ALL, INTEGER),
  EXISTS(-2, Access.READ, ALL, INTEGER),
  TYPE(2, Access.READ, FIRST, TEXT),
  KEYS(2, Access.READ, NO_KEY, TEXTS),
  SCAN(-2, Access.READ, NO_KEY, ReplyShape.SCAN),
  RENAME(3, Access.WRITE, FIRST_TWO, TEXT),
  RENAMENX(3, Access.WRITE, FIRST_TWO, INTEGER),
  COPY(-3, Access.WRITE, FIRST_TWO, INTEGER),
  EXPIRE(-3, Access.WRITE, FIRST, INTEGER),
  PEXPIRE(-3, Access.WRITE, FIRST, INTEGER),
  EXPIREAT(-3, Access.WRITE, FIRST, INTEGER),
  PEXPIREAT(-3, Access.WRITE, FIRST, INTEGER),
  TTL(2, Access.READ, FIRST, INTEGER),
  PTTL(2, Access.READ, FIRST, INTEGER),
  EXPIRETIME(2, Access.READ, FIRST, INTEGER),
  PEXPIRETIME(2, Access.READ, FIRST, INTEGER),
  PERSIST(2, Access.WRITE, FIRST, INTEGER),
  DBSIZE(1, Access.READ, NO_KEY, INTEGER),
  FLUSHDB(-1, Access.WRITE, NO_KEY, TEXT),
  FLUSHALL(-1, Access.WRITE, NO_KEY, TEXT),
  PING(-1, Access.READ, NO_KEY, TEXT),
  OBJECT(-2, Access.READ, SECOND, TEXT),
  COMMAND(-1, Access.READ, NO_KEY, TEXTS);

  private enum Access {
    READ,
    WRITE,
    BLOCKING
  }

  private final int arity;
  private final Access access;
  private final KeyLayout keys;
  private final ReplyShape plainShape;

  Command(int arity, Access access, KeyLayout keys, ReplyShape plainShape) {
    this.arity = arity;
    this.access = access;
    this.keys = keys;
    this.plainShape = plainShape;
  }

  /** Returns the number of words, name included, as Redis gives it: negative means "at least". */
  public int arity() {
    return arity;
  }

  public boolean isWrite() {
    return access != Access.READ;
  }

  public boolean isBlocking() {
    return access == Access.BLOCKING;
  }

  /** Returns the indexes of the words that are keys. */
  public int[] keyPositions(List<byte[]> words) {
    return keys.positions(words);
  }

  /** Returns the shape of the reply, should the command succeed. */
  public ReplyShape replyShape(List<byte[]> words) {
    return switch (this) {
      case ZADD -> hasIncrOption(words) ? SCORE : INTEGER;
      case ZSCAN -> hasNoScoresOption(words) ? ReplyShape.SCAN : SCAN_WITH_SCORES;
      case ZRANK, ZREVRANK -> words.size() > 3 ? RANK_WITH_SCORE : INTEGER;
      case ZRANGE, ZREVRANGE, ZRANGEBYSCORE, ZREVRANGEBYSCORE -> membersShape(words, 4);
      case ZUNION, ZINTER, ZDIFF -> membersShape(words, 2 + KeyLayout.count(words, 1));
      case ZRANDMEMBER, SRANDMEMBER, SPOP -> words.size() > 2 ? membersShape(words, 3) : TEXT;
      case OBJECT ->
          hasSubcommand(words, "ENCODING") ? TEXT : hasSubcommand(words, "HELP") ? TEXTS : INTEGER;
      case COMMAND -> hasSubcommand(words, "COUNT") ? INTEGER : TEXTS;
      default -> plainShape;
    };
  }

  private static boolean hasSubcommand(List<byte[]> words, String name) {
    return words.size() > 1 && Words.is(words.get(1), name);
  }

  /** Options end at the first score, and no option is a valid score. */
  private static boolean hasIncrOption(List<byte[]> words) {
    for (int i = 2; i < words.size() && isZaddOption(words.get(i)); i++) {
      if (Words.is(words.get(i), "INCR")) {
        return true;
      }
    }
    return false;
  }

  /** Valkey 8 has it. The other options take a value, which may be that very word. */
  private static boolean hasNoScoresOption(List<byte[]> words) {
    for (int i = 3; i < words.size(); i += 2) {
      if (Words.is(words.get(i), "NOSCORES")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isZaddOption(byte[] word) {
    return Words.is(word, "NX")
        || Words.is(word, "XX")
        || Words.is(word, "GT")
        || Words.is(word, "LT")
        || Words.is(word, "CH")
        || Words.is(word, "INCR");
  }

  /** From the first option on, every valid word is a keyword or a number. */
  private static ReplyShape membersShape(List<byte[]> words, int firstOption) {
    for (int i = firstOption; i < words.size(); i++) {
      if (Words.is(words.get(i), "WITHSCORES")) {
        return MEMBERS_WITH_SCORES;
      }
    }
    return MEMBERS;
  }
}
