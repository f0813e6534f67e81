package dev.zset.engine.internal.exec;

import static dev.zset.engine.internal.exec.ExpiryCommands.MILLISECONDS;
import static dev.zset.engine.internal.exec.ExpiryCommands.SECONDS;

import dev.zset.engine.internal.data.MemberSet;
import dev.zset.engine.internal.exec.Algebra.Kind;
import dev.zset.engine.internal.exec.RangeSpec.By;
import dev.zset.store.internal.Limits;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.command.CommandTable;
import java.util.List;

/**
 * A command with a known name and enough words, ready to run.
 *
 * <p>Dispatch is one switch rather than a table of lambdas. The compiler checks that it covers the
 * command table, and the first command in a JVM loads only the classes that it uses.
 */
public final class RawCommand implements Operation<Reply> {
  /** A statement on more members than this takes milliseconds. */
  static final int SLOW_SIZE = 10_000;

  private final Command command;
  private final Arguments args;

  private RawCommand(Command command, List<byte[]> words) {
    this.command = command;
    args = new Arguments(command, words);
  }

  public static RawCommand parse(List<byte[]> words) {
    Command command = words.isEmpty() ? null : CommandTable.find(words.get(0));
    if (command == null) {
      throw RedisErrors.unknownCommand(words);
    }
    int arity = command.arity();
    if (arity > 0 ? words.size() != arity : words.size() < -arity) {
      throw RedisErrors.arity(RedisErrors.nameOf(command));
    }
    Limits.checkWords(words.size());
    for (int i = 1; i < words.size(); i++) {
      Limits.checkArgument(words.get(i));
    }
    return new RawCommand(command, words);
  }

  static RawCommand of(Probe probe) {
    return new RawCommand(probe.command(), probe.words());
  }

  public Command command() {
    return command;
  }

  /** Parses the rest of a command that {@link Command#isBlocking}. */
  public Pop asPop() {
    return Pop.parse(args);
  }

  /** Tells whether the reply depends on keys that the command does not name. */
  public boolean readsAllKeys() {
    return command == Command.KEYS || command == Command.SCAN || command == Command.DBSIZE;
  }

  @Override
  public boolean isSlow() {
    return switch (command) {
      case ZCARD, ZSCORE, ZMSCORE, ZRANK, ZREVRANK, ZCOUNT, ZLEXCOUNT -> args.size() > SLOW_SIZE;
      case SCARD, SISMEMBER, SMISMEMBER, EXISTS, TYPE, DBSIZE, PING -> args.size() > SLOW_SIZE;
      case HGET, HMGET, HLEN, HEXISTS, GET, MGET -> args.size() > SLOW_SIZE;
      case TTL, PTTL, EXPIRETIME, PEXPIRETIME, OBJECT, COMMAND -> false;
      case ZRANGESTORE, ZUNIONSTORE, ZINTERSTORE, ZDIFFSTORE -> true;
      case SUNIONSTORE, SINTERSTORE, SDIFFSTORE, GEOSEARCHSTORE -> true;
      default -> !command.isWrite() || args.size() > SLOW_SIZE;
    };
  }

  @Override
  public Reply run(Workspace workspace) {
    return switch (command) {
      case ZADD, ZINCRBY -> AddCommand.run(args, workspace);
      case ZREM -> remove(workspace.zset(key()), workspace);
      case ZCARD -> Replies.integer(workspace.zset(key()).size());
      case ZSCORE -> Replies.score(workspace.zset(key()).score(args.get(2)));
      case ZMSCORE -> MemberCommands.scores(args, workspace.zset(key()));
      case ZRANK -> MemberCommands.rank(args, workspace, false);
      case ZREVRANK -> MemberCommands.rank(args, workspace, true);
      case ZCOUNT -> RangeCommands.count(args, workspace, By.SCORE);
      case ZLEXCOUNT -> RangeCommands.count(args, workspace, By.LEX);
      case ZRANGE -> RangeCommands.range(args, workspace, By.RANK, false);
      case ZREVRANGE -> RangeCommands.range(args, workspace, By.RANK, true);
      case ZRANGEBYSCORE -> RangeCommands.range(args, workspace, By.SCORE, false);
      case ZREVRANGEBYSCORE -> RangeCommands.range(args, workspace, By.SCORE, true);
      case ZRANGEBYLEX -> RangeCommands.range(args, workspace, By.LEX, false);
      case ZREVRANGEBYLEX -> RangeCommands.range(args, workspace, By.LEX, true);
      case ZRANGESTORE -> RangeCommands.store(args, workspace);
      case ZREMRANGEBYRANK -> RangeCommands.remove(args, workspace, By.RANK);
      case ZREMRANGEBYSCORE -> RangeCommands.remove(args, workspace, By.SCORE);
      case ZREMRANGEBYLEX -> RangeCommands.remove(args, workspace, By.LEX);
      case ZPOPMIN -> Pop.fromOneKey(args, workspace, false);
      case ZPOPMAX -> Pop.fromOneKey(args, workspace, true);
      case ZMPOP, BZMPOP, BZPOPMIN, BZPOPMAX -> asPop().run(workspace);
      case ZRANDMEMBER, SRANDMEMBER -> RandomCommands.sample(args, workspace);
      case ZSCAN, SSCAN -> ScanCommands.scanMembers(args, workspace);
      case ZUNION, ZUNIONSTORE -> AlgebraCommands.sorted(args, workspace, Kind.UNION);
      case ZDIFF, ZDIFFSTORE -> AlgebraCommands.sorted(args, workspace, Kind.DIFFERENCE);
      case ZINTER, ZINTERSTORE, ZINTERCARD ->
          AlgebraCommands.sorted(args, workspace, Kind.INTERSECTION);

      case GEOADD -> GeoCommands.add(args, workspace);
      case GEOPOS -> GeoCommands.eachPosition(args, workspace, GeoCommands::coordinates);
      case GEOHASH -> GeoCommands.eachPosition(args, workspace, GeoCommands::geohash);
      case GEODIST -> GeoCommands.distance(args, workspace);
      case GEOSEARCH, GEOSEARCHSTORE -> GeoSearch.run(args, workspace);

      case SADD -> MemberCommands.add(args, workspace);
      case SREM -> remove(workspace.plainSet(key()), workspace);
      case SCARD -> Replies.integer(workspace.plainSet(key()).size());
      case SISMEMBER -> Replies.flag(workspace.plainSet(key()).contains(args.get(2)));
      case SMISMEMBER -> MemberCommands.memberships(args, workspace.plainSet(key()));
      case SMEMBERS -> Replies.members(workspace.plainSet(key()).entries());
      case SPOP -> RandomCommands.pop(args, workspace);
      case SMOVE -> MemberCommands.move(args, workspace);
      case SUNION, SUNIONSTORE -> AlgebraCommands.plain(args, workspace, Kind.UNION);
      case SDIFF, SDIFFSTORE -> AlgebraCommands.plain(args, workspace, Kind.DIFFERENCE);
      case SINTER, SINTERSTORE -> AlgebraCommands.plain(args, workspace, Kind.INTERSECTION);
      case SINTERCARD -> AlgebraCommands.plainIntersectionSize(args, workspace);

      case HSET -> HashCommands.set(args, workspace);
      case HSETNX -> HashCommands.setIfAbsent(args, workspace);
      case HGET -> Replies.bulk(workspace.hash(key()).get(args.get(2)));
      case HMGET -> HashCommands.getAll(args, workspace.hash(key()));
      case HDEL -> HashCommands.delete(args, workspace);
      case HGETALL -> HashCommands.list(workspace.hash(key()), true, true);
      case HKEYS -> HashCommands.list(workspace.hash(key()), true, false);
      case HVALS -> HashCommands.list(workspace.hash(key()), false, true);
      case HLEN -> Replies.integer(workspace.hash(key()).size());
      case HEXISTS -> Replies.flag(workspace.hash(key()).get(args.get(2)) != null);
      case HINCRBY -> HashCommands.increment(args, workspace);
      case HSCAN -> ScanCommands.scanFields(args, workspace);

      case SET -> StringCommands.set(args, workspace);
      case GET -> Replies.bulk(workspace.string(key()));
      case MGET -> StringCommands.getAll(args, workspace);

      case DEL, UNLINK -> KeyCommands.delete(args, workspace);
      case EXISTS -> KeyCommands.exists(args, workspace);
      case TYPE -> new Reply.Status(workspace.typeOf(key()));
      case KEYS -> ScanCommands.keys(args, workspace);
      case SCAN -> ScanCommands.scanKeys(args, workspace);
      case RENAME -> KeyCommands.rename(args, workspace, true);
      case RENAMENX -> KeyCommands.rename(args, workspace, false);
      case COPY -> KeyCommands.copy(args, workspace);
      case EXPIRE -> ExpiryCommands.expire(args, workspace, SECONDS, workspace.now());
      case PEXPIRE -> ExpiryCommands.expire(args, workspace, MILLISECONDS, workspace.now());
      case EXPIREAT -> ExpiryCommands.expire(args, workspace, SECONDS, 0);
      case PEXPIREAT -> ExpiryCommands.expire(args, workspace, MILLISECONDS, 0);
      case TTL -> timeLeft(workspace, SECONDS, workspace.now());
      case PTTL -> timeLeft(workspace, MILLISECONDS, workspace.now());
      case EXPIRETIME -> timeLeft(workspace, SECONDS, 0);
      case PEXPIRETIME -> timeLeft(workspace, MILLISECONDS, 0);
      case PERSIST -> ExpiryCommands.persist(key(), workspace);
      case DBSIZE -> Replies.integer(workspace.keyspace().size(workspace.now()));
      case FLUSHDB, FLUSHALL -> KeyCommands.flush(args, workspace);
      case PING -> KeyCommands.ping(args);
      case OBJECT -> KeyCommands.object(args, workspace);
      case COMMAND -> KeyCommands.listCommands(args);
    };
  }

  private byte[] key() {
    return args.get(1);
  }

  private Reply remove(MemberSet value, Workspace workspace) {
    return Replies.integer(MemberCommands.remove(key(), value, args.from(2), workspace));
  }

  private Reply timeLeft(Workspace workspace, int unit, long origin) {
    return Replies.integer(ExpiryCommands.timeLeft(key(), workspace, unit, origin));
  }
}
