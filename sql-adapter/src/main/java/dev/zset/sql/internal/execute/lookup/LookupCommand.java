package dev.zset.sql.internal.execute.lookup;

import dev.zset.sql.internal.codec.Codecs;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Redis commands that SQL can call as functions. */
public enum LookupCommand {
  HGET,
  GET,
  SISMEMBER,
  ZSCORE,
  ZRANK,
  ZREVRANK;

  private final Command command = Command.valueOf(name());

  /** Returns what a call reads. With a codec, that is each spelling of the field or member. */
  List<Probe> probes(Run run, Object[] arguments) {
    byte[] key = Text.encode((String) arguments[0]);
    if (arguments.length == 1) {
      return List.of(new Probe(command, key, null));
    }
    List<Probe> probes = new ArrayList<>(1);
    for (byte[] element : Codecs.spellings(run.options().codec(), (String) arguments[1])) {
      probes.add(new Probe(command, key, element));
    }
    return probes;
  }

  /** Returns a call's value. The arguments are the key, and the field or member if there is one. */
  public @Nullable Object call(Run run, Object[] arguments) {
    List<Probe> probes = probes(run, arguments);
    for (Outcome<Reply> outcome : run.view().probe(probes)) {
      if (WrongType.caused(outcome)) {
        String key = (String) arguments[0];
        throw WrongType.failure(key, run.view().typeOf(Text.encode(key)), probes.get(0).keyType());
      }
      Object value = valueOf(outcome.get(), run);
      if (value != null) {
        return value;
      }
    }
    return this == SISMEMBER ? false : null;
  }

  private @Nullable Object valueOf(Reply reply, Run run) {
    if (reply instanceof Reply.Bulk bulk) {
      return this == ZSCORE
          ? (Object) (Scores.parse(bulk.value()) + 0.0)
          : Codecs.decodeValue(run.options().codec(), bulk.value());
    }
    if (reply instanceof Reply.Int integer) {
      return this != SISMEMBER ? (Object) integer.value() : integer.value() == 0 ? null : true;
    }
    return reply instanceof Reply.Score score ? score.value() : null;
  }
}
