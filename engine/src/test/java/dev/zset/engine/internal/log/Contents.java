package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Hash;
import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.data.MemberSet;
import dev.zset.engine.internal.data.StringValue;
import dev.zset.engine.internal.data.Value;
import dev.zset.engine.internal.embedded.Database;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Changes and describes a store's contents, in plain text. */
final class Contents {
  static final String EMPTY = "{}";

  private Contents() {}

  /** Runs one command, or several that "; " separates as one transaction. */
  static void commit(Store store, String commands) {
    if (!commands.contains("; ")) {
      call(store, commands);
      return;
    }
    store.begin(Isolation.READ_COMMITTED);
    try {
      Stream.of(commands.split("; ")).forEach(command -> call(store, command));
      store.commit();
    } finally {
      store.rollback();
    }
  }

  static Reply call(Store store, String command) {
    return store.execute(
        Stream.of(command.split(" ")).map(Text::encode).toList(), new Cancellation());
  }

  /** Returns the contents before and after each commit, from a store that has no log. */
  static List<String> history(List<String> commits, InstantSource clock) {
    Database database = Database.inMemory(clock);
    List<String> states = new ArrayList<>(List.of(EMPTY));
    try (Store store = database.connect()) {
      for (String commands : commits) {
        commit(store, commands);
        states.add(of(database.snapshot()));
      }
    }
    return states;
  }

  /** Describes every key, expired ones too: "{k={a=1}, s@1700000000000=[x]}". */
  static String of(Keyspace keyspace) {
    Map<String, Object> keys = new TreeMap<>();
    keyspace
        .keys()
        .forEachRemaining(
            key -> {
              long deadline = keyspace.deadline(key);
              keys.put(
                  Text.decode(key) + (deadline == Keyspace.NO_DEADLINE ? "" : "@" + deadline),
                  describe(keyspace.find(key, Long.MIN_VALUE)));
            });
    return keys.toString();
  }

  private static String describe(Value value) {
    Map<String, String> parts = new TreeMap<>();
    if (value instanceof StringValue string) {
      return "'" + Text.decode(string.bytes()) + "'";
    } else if (value instanceof Hash hash) {
      hash.forEach((field, text) -> parts.put(Text.decode(field), "'" + Text.decode(text) + "'"));
    } else {
      ((MemberSet) value)
          .forEach((member, score) -> parts.put(Text.decode(member), Scores.format(score)));
    }
    return (value.type().equals("set") ? parts.keySet() : parts).toString();
  }
}
