package dev.zset.redis.internal.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds commands and picks replies apart. A reply is a {@code Long}, a {@code byte[]}, a {@code
 * String} for a status, a {@code List}, a {@link ServerError} or {@link #NIL}.
 */
public final class Resp {
  static final Object NIL = Reply.NIL;

  private Resp() {}

  /** Builds a command, which may be added to, from bytes, text, integers and scores. */
  public static List<byte[]> words(Object... parts) {
    List<byte[]> command = new ArrayList<>(parts.length);
    for (Object part : parts) {
      command.add(part instanceof byte[] bytes ? bytes : spell(part).getBytes(UTF_8));
    }
    return command;
  }

  private static String spell(Object part) {
    return part instanceof Double score ? Scores.format(score) : part.toString();
  }

  public static boolean isNil(Object reply) {
    return reply instanceof Reply.Nil;
  }

  public static long integer(Object reply) {
    return expect(Long.class, reply);
  }

  public static byte[] bytes(Object reply) {
    return expect(byte[].class, reply);
  }

  public static String text(Object reply) {
    return reply instanceof String status ? status : Text.decode(bytes(reply));
  }

  /** Reads a score. Older servers keep a -0, which equals 0 everywhere else. */
  public static double score(Object reply) {
    return Scores.parse(bytes(reply)) + 0.0;
  }

  public static List<?> list(Object reply) {
    return expect(List.class, reply);
  }

  /** Reads a list in which names and values take turns. */
  public static Map<String, String> fields(List<?> items) {
    Map<String, String> fields = new HashMap<>();
    for (int i = 0; i + 1 < items.size(); i += 2) {
      Object value = items.get(i + 1);
      fields.put(
          text(items.get(i)),
          value instanceof byte[] bytes ? Text.decode(bytes) : value.toString());
    }
    return fields;
  }

  /** Converts to the seam's type, which has no errors: one inside a list becomes a status. */
  public static Reply toReply(Object reply) {
    if (reply instanceof Long integer) {
      return new Reply.Int(integer);
    } else if (reply instanceof byte[] bytes) {
      return new Reply.Bulk(bytes);
    } else if (reply instanceof String status) {
      return new Reply.Status(status);
    } else if (reply instanceof ServerError error) {
      return new Reply.Status(error.text());
    } else if (reply instanceof List<?> items) {
      return new Reply.Array(items.stream().map(Resp::toReply).toList());
    }
    return Reply.NIL;
  }

  /** Cuts a list into views of at most {@code size} items. */
  public static <T> List<List<T>> chunks(List<T> items, int size) {
    List<List<T>> chunks = new ArrayList<>();
    for (int from = 0; from < items.size(); from += size) {
      chunks.add(items.subList(from, Math.min(items.size(), from + size)));
    }
    return chunks;
  }

  private static <T> T expect(Class<T> type, Object reply) {
    if (reply instanceof ServerError error) {
      throw error.toException();
    }
    if (!type.isInstance(reply)) {
      throw new StoreException(Kind.STORAGE, "The server's reply is not of the kind Redis sends");
    }
    return type.cast(reply);
  }
}
