package dev.zset.sql.internal.plan.explain;

import com.google.common.math.LongMath;
import dev.zset.sql.internal.execute.write.WritePlan;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Dependency;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Spells reads and writes as the Redis commands that they stand for, in redis-cli's quoting. */
final class Commands {
  /** Past this offset a score range is read by rank, since ZRANGEBYSCORE would walk the offset. */
  private static final long DEEP_OFFSET = 1000;

  private static final int MAX_MEMBERS_SHOWN = 5;

  private Commands() {}

  static List<String> of(Scan scan) {
    String key = quote(scan.key());
    Span span = scan.span();
    String byRank = (scan.descending() ? "ZREVRANGE " : "ZRANGE ") + key;
    if (span.equals(Span.ALL)) {
      long last =
          scan.limit() == Scan.NO_LIMIT
              ? -1
              : LongMath.saturatedAdd(scan.offset(), scan.limit() - 1);
      return List.of(byRank + " " + scan.offset() + " " + last + " WITHSCORES");
    }
    List<String> commands = new ArrayList<>();
    if (!span.isByScore() || scan.offset() > DEEP_OFFSET) {
      commands.addAll(count(scan.key(), span));
      commands.add(byRank + " <start> <stop> WITHSCORES");
      return commands;
    }
    String range = scan.descending() ? max(span) + " " + min(span) : min(span) + " " + max(span);
    boolean paged = scan.offset() > 0 || scan.limit() != Scan.NO_LIMIT;
    String limit =
        paged
            ? " LIMIT " + scan.offset() + " " + (scan.limit() == Scan.NO_LIMIT ? -1 : scan.limit())
            : "";
    commands.add(
        (scan.descending() ? "ZREVRANGEBYSCORE " : "ZRANGEBYSCORE ")
            + key
            + " "
            + range
            + " WITHSCORES"
            + limit);
    Span before =
        scan.descending() ? new Span(span.high(), Cut.TOP) : new Span(Cut.BOTTOM, span.low());
    if (scan.withRanks() && !before.isEmpty()) {
      commands.addAll(count(scan.key(), before));
    }
    return commands;
  }

  static List<String> count(byte[] key, Span span) {
    if (span.equals(Span.ALL)) {
      return List.of("ZCARD " + quote(key));
    }
    List<String> commands = new ArrayList<>();
    for (Cut cut : List.of(span.low(), span.high())) {
      byte[] member = cut.member();
      if (member != null) {
        commands.add("ZRANK " + quote(key) + " " + quote(member));
      }
    }
    commands.add("ZCOUNT " + quote(key) + " " + min(span) + " " + max(span));
    return commands;
  }

  static List<String> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    String scores =
        (members.size() == 1 ? "ZSCORE " : "ZMSCORE ")
            + quote(key)
            + " "
            + some(members, Commands::quote);
    return withRanks
        ? List.of(
            scores,
            "ZRANK "
                + quote(key)
                + " "
                + (members.size() == 1 ? quote(members.get(0)) : "<each member>"))
        : List.of(scores);
  }

  static String of(Write write, WritePlan.Effect effect) {
    String key = quote(write.key());
    Function<ScoredMember, String> pair =
        entry -> Scores.format(entry.score()) + " " + quote(entry.member());
    if (write instanceof Write.Put put) {
      return "ZADD " + key + " " + some(put.entries(), pair);
    } else if (write instanceof Write.Insert insert) {
      return "ZADD " + key + " NX " + some(insert.entries(), pair);
    } else if (write instanceof Write.Increment increment) {
      return (increment.adds() ? "ZINCRBY " + key + " " : "ZADD " + key + " XX INCR ")
          + Scores.format(increment.amount())
          + " "
          + quote(increment.member());
    } else if (write instanceof Write.PutIf put) {
      return "ZADD " + key + " " + put.rule() + " " + some(put.entries(), pair);
    } else if (write instanceof Write.Pop pop) {
      return (pop.highest() ? "ZPOPMAX " : "ZPOPMIN ") + key + " " + pop.count();
    } else if (write instanceof Write.Replace replace) {
      return "ZADD "
          + key
          + " XX "
          + Scores.format(replace.score())
          + " "
          + quote(replace.member());
    } else if (write instanceof Write.Remove remove) {
      return "ZREM " + key + " " + some(remove.members(), Commands::quote);
    } else if (write instanceof Write.RemoveByScore range) {
      return "ZREMRANGEBYSCORE " + key + " " + min(range.span()) + " " + max(range.span());
    } else if (write instanceof Write.RemoveByRank range) {
      return "ZREMRANGEBYRANK " + key + " " + range.first() + " " + range.last();
    }
    return namesOf((Write.Computed) write, effect) + " on " + key + ", together, for the rows of:";
  }

  private static String namesOf(Write.Computed write, WritePlan.Effect effect) {
    return switch (effect) {
      case REMOVES -> "ZREM";
      case PUTS -> "ZADD";
      case INCREMENTS ->
          write.dependency() instanceof Dependency.InRange range
              ? (range.adds() ? "ZADD INCR" : "ZADD XX INCR")
              : "ZADD";
      case ANY -> "ZREM and ZADD";
    };
  }

  private static String min(Span span) {
    return (span.low().isAbove() && span.low().member() == null ? "(" : "")
        + Scores.format(span.low().score());
  }

  private static String max(Span span) {
    return (!span.high().isAbove() && span.high().member() == null ? "(" : "")
        + Scores.format(span.high().score());
  }

  private static <T> String some(List<T> items, Function<T, String> spell) {
    return items.stream().limit(MAX_MEMBERS_SHOWN).map(spell).collect(Collectors.joining(" "))
        + (items.size() > MAX_MEMBERS_SHOWN ? " ..." : "");
  }

  static String quote(byte[] argument) {
    String text = Text.decode(argument);
    if (!text.isEmpty()
        && text.codePoints().noneMatch(c -> c == ' ' || c == '\'' || needsEscape(c))) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      String character = Character.toString(c);
      quoted.append(
          needsEscape(c)
              ? HexFormat.of().withPrefix("\\x").formatHex(Text.encode(character))
              : character);
    }
    return quoted.append('"').toString();
  }

  private static boolean needsEscape(int c) {
    return c == '"'
        || c == '\\'
        || Character.isISOControl(c)
        || Character.getType(c) == Character.SURROGATE;
  }
}
