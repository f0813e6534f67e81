package dev.zset.engine;

import dev.zset.store.internal.Reply;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Turns the engine's replies into Java values. */
final class Results {
  private Results() {}

  static long integer(Reply reply) {
    return ((Reply.Int) reply).value();
  }

  static OptionalLong optionalInteger(Reply reply) {
    return reply instanceof Reply.Int i ? OptionalLong.of(i.value()) : OptionalLong.empty();
  }

  static OptionalDouble score(Reply reply) {
    return reply instanceof Reply.Score s ? OptionalDouble.of(s.value()) : OptionalDouble.empty();
  }

  static String text(Reply reply) {
    return Text.decode(((Reply.Bulk) reply).value());
  }

  static List<Reply> items(Reply reply) {
    return ((Reply.Array) reply).items();
  }

  /** Reads members and scores in turn. */
  static List<ZsetEntry> entries(Reply reply) {
    List<Reply> items = items(reply);
    List<ZsetEntry> entries = new ArrayList<>(items.size() / 2);
    for (int i = 0; i < items.size(); i += 2) {
      entries.add(new ZsetEntry(text(items.get(i)), score(items.get(i + 1)).orElseThrow()));
    }
    return entries;
  }

  static @Nullable Object untyped(Reply reply) {
    if (reply instanceof Reply.Array array) {
      List<@Nullable Object> values = new ArrayList<>();
      array.items().forEach(item -> values.add(untyped(item)));
      return values;
    } else if (reply instanceof Reply.Int integer) {
      return integer.value();
    } else if (reply instanceof Reply.Score score) {
      return score.value();
    } else if (reply instanceof Reply.Status status) {
      return status.value();
    }
    return reply instanceof Reply.Nil ? null : text(reply);
  }
}
