package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Value;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.command.CommandTable;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The commands on keys of any type, apart from expiry and scans, and those on no key. */
final class KeyCommands {
  private static final List<String> OTHER_OBJECT_SUBCOMMANDS =
      List.of("FREQ", "HELP", "IDLETIME", "REFCOUNT");

  private KeyCommands() {}

  static Reply delete(Arguments args, Workspace workspace) {
    long deleted = 0;
    for (byte[] key : args.from(1)) {
      if (workspace.find(key) != null) {
        workspace.delete(key);
        deleted++;
      }
    }
    return Replies.integer(deleted);
  }

  static Reply exists(Arguments args, Workspace workspace) {
    long found = 0;
    for (byte[] key : args.from(1)) {
      found += workspace.find(key) == null ? 0 : 1;
    }
    return Replies.integer(found);
  }

  static Reply rename(Arguments args, Workspace workspace, boolean replace) {
    byte[] source = args.get(1);
    byte[] target = args.get(2);
    if (workspace.find(source) == null) {
      throw RedisErrors.badValue("no such key");
    }
    boolean moves = !Arrays.equals(source, target) && (replace || workspace.find(target) == null);
    if (moves) {
      workspace.copy(source, target);
      workspace.delete(source);
    }
    return replace ? Reply.OK : Replies.flag(moves);
  }

  static Reply copy(Arguments args, Workspace workspace) {
    boolean replace = false;
    int at = 3;
    while (at < args.size()) {
      if (args.is(at, "REPLACE")) {
        replace = true;
      } else if (!args.is(at, "DB", 1)) {
        throw RedisErrors.syntax();
      } else if (args.integer(++at) != 0) {
        throw RedisErrors.badValue("DB index is out of range");
      }
      at++;
    }
    byte[] source = args.get(1);
    byte[] target = args.get(2);
    if (Arrays.equals(source, target)) {
      throw RedisErrors.badValue("source and destination objects are the same");
    }
    boolean copies = workspace.find(source) != null && (replace || workspace.find(target) == null);
    if (copies) {
      workspace.reserve(target.length);
      workspace.copy(source, target);
    }
    return Replies.flag(copies);
  }

  static Reply flush(Arguments args, Workspace workspace) {
    boolean hasMode = args.size() > 1 && (args.is(1, "SYNC") || args.is(1, "ASYNC"));
    args.allowAtMost(hasMode ? 2 : 1);
    workspace.clear();
    return Reply.OK;
  }

  static Reply ping(Arguments args) {
    if (args.size() > 2) {
      throw RedisErrors.arity("ping");
    }
    return args.size() == 2 ? new Reply.Bulk(args.get(1)) : new Reply.Status("PONG");
  }

  static Reply listCommands(Arguments args) {
    if (args.size() != 2 || !args.is(1, "LIST")) {
      throw RedisErrors.unsupported("COMMAND LIST");
    }
    List<Reply> names = new ArrayList<>();
    for (Command command : CommandTable.all()) {
      names.add(new Reply.Bulk(Text.encode(RedisErrors.nameOf(command))));
    }
    return new Reply.Array(names);
  }

  static Reply object(Arguments args, Workspace workspace) {
    if (!args.is(1, "ENCODING")) {
      throw otherSubcommand(args);
    }
    if (args.size() != 3) {
      throw RedisErrors.arity("object|encoding");
    }
    Value value = workspace.find(args.get(2));
    return value == null ? Reply.NIL : new Reply.Bulk(Text.encode(value.encoding()));
  }

  private static StoreException otherSubcommand(Arguments args) {
    for (String name : OTHER_OBJECT_SUBCOMMANDS) {
      if (args.is(1, name)) {
        return RedisErrors.unsupported("OBJECT ENCODING");
      }
    }
    String name = RedisErrors.echo(args.get(1), RedisErrors.ECHO_BYTES);
    return RedisErrors.syntax("unknown subcommand '" + name + "'. Try OBJECT HELP.");
  }
}
