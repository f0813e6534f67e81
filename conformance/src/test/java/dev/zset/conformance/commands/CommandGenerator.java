package dev.zset.conformance.commands;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Makes random commands from templates, and spoils some of them.
 *
 * <p>In a template, a lower-case word stands for a value from {@link CommandValues}, {@code A|B}
 * for one of the two, and a comma joins words into a group. A group that starts with {@code ?} is
 * optional, with {@code *} comes a few times, with {@code +} now and then comes hundreds of times,
 * and with {@code #} comes a few times after their count. {@code =} repeats as often as that count.
 */
final class CommandGenerator {
  private static final String AGGREGATION = " ?WEIGHTS,=weight ?AGGREGATE,SUM|MIN|MAX|COUNT";
  private static final String CONDITION = " ?NX|XX|GT|LT ?XX|GT";

  private static final String CHOICE = " M|KM|KM|FT|MI ?ASC|DESC ?COUNT,count ?ANY";
  private static final String CIRCLE = " BYRADIUS length" + CHOICE;
  private static final String BOX = " BYBOX length length" + CHOICE;
  private static final String DETAILS = " ?WITHDIST ?WITHHASH ?WITHCOORD";

  /** These come more often, to keep the keys full. */
  private static final List<String> FILLERS =
      List.of(
          "ZADD zset +score,member",
          "ZADD zset ?NX|XX ?GT|LT ?CH *score,member",
          "ZADD lexset +0,member",
          "GEOADD geo ?NX|XX ?CH +longitude,latitude,member",
          "SADD set +member",
          "SADD intset +integer",
          "HSET hash +member,text");

  private static final List<String> OTHERS =
      List.of(
          "ZADD zset ?NX|XX ?GT|LT ?CH INCR score member",
          "ZINCRBY zset score member",
          "ZREM zset +member",
          "ZCARD zset",
          "ZSCORE zset member",
          "ZMSCORE zset *member",
          "ZRANK|ZREVRANK zset member ?WITHSCORE",
          "ZCOUNT zset bound bound",
          "ZLEXCOUNT lexset lex lex",
          "ZRANGE zset rank rank ?REV ?WITHSCORES",
          "ZRANGE zset bound bound BYSCORE ?REV ?LIMIT,rank,rank ?WITHSCORES",
          "ZRANGE lexset lex lex BYLEX ?REV ?LIMIT,rank,rank",
          "ZRANGESTORE zset zset rank rank ?REV",
          "ZRANGESTORE zset zset bound bound BYSCORE ?REV ?LIMIT,rank,rank",
          "ZRANGESTORE lexset lexset lex lex BYLEX ?REV ?LIMIT,rank,rank",
          "ZREVRANGE zset rank rank ?WITHSCORES",
          "ZRANGEBYSCORE|ZREVRANGEBYSCORE zset bound bound ?WITHSCORES ?LIMIT,rank,rank",
          "ZRANGEBYLEX|ZREVRANGEBYLEX lexset lex lex ?LIMIT,rank,rank",
          "ZREMRANGEBYRANK zset rank rank",
          "ZREMRANGEBYSCORE zset bound bound",
          "ZREMRANGEBYLEX lexset lex lex",
          "ZPOPMIN|ZPOPMAX zset ?count",
          "ZMPOP #zset MIN|MAX ?COUNT,count",
          "BZPOPMIN|BZPOPMAX *zset timeout",
          "BZMPOP timeout #zset MIN|MAX ?COUNT,count",
          "ZRANDMEMBER zset ?count ?WITHSCORES",
          "ZSCAN zset 0 ?MATCH,pattern ?NOSCORES ?COUNT,count",
          "ZUNION|ZINTER #key" + AGGREGATION + " ?WITHSCORES",
          "ZUNIONSTORE|ZINTERSTORE zset #key" + AGGREGATION,
          "ZDIFF #key ?WITHSCORES",
          "ZDIFFSTORE zset #key",
          "ZINTERCARD #key ?LIMIT,count",
          "GEOPOS|GEOHASH geo|zset *member",
          "GEODIST geo|zset member member ?M|KM|FT|MI",
          "GEOSEARCH geo FROMMEMBER member" + CIRCLE + DETAILS,
          "GEOSEARCH geo FROMLONLAT longitude latitude" + CIRCLE + DETAILS,
          "GEOSEARCH geo FROMLONLAT longitude latitude" + BOX + DETAILS,
          "GEOSEARCHSTORE geo geo FROMLONLAT longitude latitude" + CIRCLE,
          "GEOSEARCHSTORE zset geo FROMMEMBER member" + BOX + " ?STOREDIST",
          "SREM set|intset +member|integer",
          "SCARD|SMEMBERS set|intset",
          "SISMEMBER set|intset member|integer",
          "SMISMEMBER set|intset *member|integer",
          "SRANDMEMBER|SPOP set|intset ?count",
          "SMOVE set|intset set|intset member|integer",
          "SSCAN set|intset 0 ?MATCH,pattern ?COUNT,count",
          "SINTER|SUNION|SDIFF *set|intset",
          "SINTERSTORE|SUNIONSTORE|SDIFFSTORE set *set|intset",
          "SINTERCARD #set|intset ?LIMIT,count",
          "HSETNX hash member text",
          "HGET|HEXISTS hash member",
          "HMGET hash *member",
          "HDEL hash +member",
          "HGETALL|HKEYS|HVALS|HLEN hash",
          "HINCRBY hash member integer|rank",
          "HSCAN hash 0 ?MATCH,pattern ?COUNT,count",
          "SET string text ?NX|XX ?EX|PX,duration ?NX|XX",
          "GET string",
          "MGET *string|key",
          "DEL|UNLINK|EXISTS *key",
          "TYPE|TTL|PTTL|EXPIRETIME|PEXPIRETIME|PERSIST key",
          "KEYS pattern",
          "SCAN 0 ?MATCH,pattern ?COUNT,count ?TYPE,ZSET|SET|HASH|STRING|LIST",
          "RENAME|RENAMENX key key",
          "COPY key key ?REPLACE ?DB,0|1",
          "EXPIRE|PEXPIRE key duration" + CONDITION,
          "EXPIREAT|PEXPIREAT key instant" + CONDITION,
          "DBSIZE|PING ?member");

  private static final String FLUSH = "FLUSHDB|FLUSHALL ?SYNC|ASYNC";

  private final Random random;
  private final CommandValues vocabulary;
  private int lastCount;

  CommandGenerator(long seed) {
    random = new Random(seed);
    vocabulary = new CommandValues(random);
  }

  List<CommandLine> script(int length) {
    return Stream.generate(this::next).limit(length).toList();
  }

  private CommandLine next() {
    int roll = random.nextInt(1000);
    String template = roll == 0 ? FLUSH : vocabulary.pick(roll < 280 ? FILLERS : OTHERS);
    List<String> words = new ArrayList<>();
    for (String group : template.split(" ", -1)) {
      expand(group, words);
    }
    while (random.nextInt(7) == 0) {
      spoil(words);
    }
    return new CommandLine(words);
  }

  private void expand(String group, List<String> words) {
    int times =
        switch (group.charAt(0)) {
          case '?' -> random.nextInt(5) < 2 ? 1 : 0;
          case '*', '#' -> 1 + random.nextInt(4);
          case '+' -> 1 + random.nextInt(vocabulary.pick(List.of(3, 3, 8, 8, 30, 150, 700)));
          default -> 1;
        };
    if (group.startsWith("#")) {
      lastCount = times;
      words.add(Integer.toString(times));
    }
    String[] parts = group.replaceFirst("^[?*+#]", "").split(",", -1);
    for (int i = 0; i < times; i++) {
      for (String part : parts) {
        for (int n = part.startsWith("=") ? lastCount : 1; n > 0; n--) {
          words.add(word(vocabulary.pick(List.of(part.replace("=", "").split("\\|", -1)))));
        }
      }
    }
  }

  private String word(String symbol) {
    if (Character.isLowerCase(symbol.charAt(0))) {
      return vocabulary.value(symbol);
    }
    return switch (random.nextInt(4)) {
      case 0 -> symbol.toLowerCase(Locale.ROOT);
      case 1 -> symbol.charAt(0) + symbol.substring(1).toLowerCase(Locale.ROOT);
      default -> symbol;
    };
  }

  /** Leaves the name alone, so that nothing but the engine's commands reaches the server. */
  private void spoil(List<String> words) {
    int at = 1 + random.nextInt(words.size());
    if (at == words.size()) {
      words.add(vocabulary.stray());
      return;
    }
    switch (random.nextInt(5)) {
      case 0 -> words.remove(at);
      case 1 -> words.add(at, vocabulary.stray());
      case 2 -> Collections.swap(words, at, 1 + random.nextInt(words.size() - 1));
      default -> words.set(at, vocabulary.stray());
    }
  }
}
