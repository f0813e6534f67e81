package dev.zset.engine.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.function.Executable;

/** Talks to a store in plain strings. */
final class Calls {
  private Calls() {}

  static byte[] bytes(String text) {
    return Text.encode(text);
  }

  static List<byte[]> words(String line) {
    return Arrays.stream(line.split(" ")).map(Text::encode).toList();
  }

  static ScoredMember scored(String member, double score) {
    return new ScoredMember(bytes(member), score);
  }

  /** Runs a command and returns its reply, flattened and joined by spaces. */
  static String run(Store store, String line) {
    return text(store.execute(words(line), new Cancellation()));
  }

  static String text(Reply reply) {
    if (reply instanceof Reply.Array array) {
      return array.items().stream().map(Calls::text).collect(Collectors.joining(" "));
    } else if (reply instanceof Reply.Bulk bulk) {
      return Text.decode(bulk.value());
    } else if (reply instanceof Reply.Score score) {
      return Scores.format(score.value());
    } else if (reply instanceof Reply.Int integer) {
      return Long.toString(integer.value());
    }
    return reply instanceof Reply.Status status ? status.value() : "nil";
  }

  static StoreView view(Store store) {
    return store.read(new Cancellation());
  }

  static EntryCursor scanAll(StoreView view, String key) {
    return view.scan(new Scan(bytes(key), Span.ALL, false, 0, Scan.NO_LIMIT, true, 0));
  }

  /** Returns the rest of a cursor as members and scores. */
  static String drain(EntryCursor cursor) {
    StringJoiner text = new StringJoiner(" ");
    while (cursor.next()) {
      text.add(cursor.memberText()).add(Scores.format(cursor.score()));
    }
    return text.toString();
  }

  static void assertFails(StoreException.Kind kind, Executable call) {
    assertThat(assertThrows(StoreException.class, call).kind()).isEqualTo(kind);
  }

  static void awaitUntil(BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("time left to wait").isPositive();
      LockSupport.parkNanos(1_000_000);
    }
  }
}
