package dev.zset.redis.internal.raw;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.routing.Locator;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.command.CommandTable;
import dev.zset.store.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Says what a raw command does. The engine's table describes the commands that it has too, and the
 * server's COMMAND INFO all others. A command that neither shows to be a read counts as a write.
 */
public final class CommandCatalog {
  /** These change the socket's state, or how replies follow commands. */
  private static final Set<String> DISRUPTIVE =
      names(
          "SUBSCRIBE, PSUBSCRIBE, SSUBSCRIBE, UNSUBSCRIBE, PUNSUBSCRIBE, SUNSUBSCRIBE, MONITOR,"
              + " SYNC, PSYNC, REPLCONF, AUTH, HELLO, SELECT, RESET, QUIT, SHUTDOWN, ASKING,"
              + " READONLY, READWRITE, CLIENT REPLY, CLIENT TRACKING, CLIENT CACHING,"
              + " SCRIPT DEBUG");

  private static final Set<String> TRANSACTIONAL = names("MULTI, EXEC, DISCARD, WATCH, UNWATCH");

  /** These read no key and change nothing, though Redis does not flag them as read-only. */
  private static final Set<String> HARMLESS =
      names(
          "PING, ECHO, TIME, INFO, ROLE, LASTSAVE, COMMAND, LOLWUT, WAIT, WAITAOF, CONFIG GET,"
              + " ACL WHOAMI, CLIENT ID, CLIENT INFO, CLIENT LIST, CLIENT GETNAME, CLUSTER INFO,"
              + " CLUSTER NODES, CLUSTER SLOTS, CLUSTER SHARDS, CLUSTER MYID, CLUSTER KEYSLOT,"
              + " SLOWLOG GET, SLOWLOG LEN, MEMORY STATS, MEMORY DOCTOR, LATENCY LATEST,"
              + " MODULE LIST, PUBSUB CHANNELS, PUBSUB NUMSUB, PUBSUB NUMPAT");

  /**
   * What a command does.
   *
   * @param keys the keys that it is known to name
   * @param open whether it may touch other keys as well
   */
  public record Traits(boolean write, List<byte[]> keys, boolean open) {}

  /** A row of COMMAND INFO. Its key positions count words; a negative one, from the end. */
  private record Spec(boolean write, int firstKey, int lastKey, int step, boolean movableKeys) {
    static final Spec UNKNOWN = new Spec(true, 0, 0, 0, true);
  }

  private final Pipeline pipeline;
  private final Map<String, Spec> specs = new HashMap<>();
  private final Set<String> containers = new HashSet<>();
  private boolean mayAsk;

  public CommandCatalog(Pipeline pipeline) {
    this.pipeline = pipeline;
    mayAsk = !pipeline.features().isProxy();
  }

  public static String nameOf(List<byte[]> words) {
    return upperCase(words.get(0));
  }

  /** Describes a command, or refuses it as {@code UNSUPPORTED} if it would wreck the connection. */
  public Traits describe(List<byte[]> words, Cancellation cancellation) {
    if (words.isEmpty()) {
      throw new StoreException(Kind.SYNTAX, "The command is empty");
    }
    Command command = CommandTable.find(words.get(0));
    if (command != null && command != Command.PING) {
      List<byte[]> keys = new ArrayList<>(1);
      for (int position : command.keyPositions(words)) {
        keys.add(words.get(position));
      }
      return new Traits(command.isWrite(), keys, keys.isEmpty());
    }
    String name = nameOf(words);
    String fullName = words.size() > 1 ? name + " " + upperCase(words.get(1)) : name;
    refuseIfDisruptive(name, DISRUPTIVE.contains(fullName) ? fullName : name);
    if (HARMLESS.contains(name) || HARMLESS.contains(fullName)) {
      return new Traits(false, List.of(), false);
    }
    return traits(spec(name, fullName, cancellation), words);
  }

  private static void refuseIfDisruptive(String name, String listedName) {
    if (TRANSACTIONAL.contains(name)) {
      throw new StoreException(
          Kind.UNSUPPORTED,
          name
              + " is not available as a statement; switch auto-commit off, and commit or roll back");
    }
    if (DISRUPTIVE.contains(listedName)) {
      throw new StoreException(
          Kind.UNSUPPORTED,
          listedName + " is refused, because the connection could not serve statements after it");
    }
  }

  private static Traits traits(Spec spec, List<byte[]> words) {
    List<byte[]> keys = new ArrayList<>();
    int last = spec.lastKey() < 0 ? words.size() + spec.lastKey() : spec.lastKey();
    if (spec.firstKey() > 0 && spec.step() > 0) {
      for (int i = spec.firstKey(); i <= last && i < words.size(); i += spec.step()) {
        keys.add(words.get(i));
      }
    }
    return new Traits(spec.write(), keys, spec.movableKeys() || keys.isEmpty());
  }

  private Spec spec(String name, String fullName, Cancellation cancellation) {
    if (mayAsk && !specs.containsKey(name)) {
      Request request = Request.read(Locator.ANY_SLOT, List.of(words("COMMAND", "INFO", name)));
      ServerError refusal = pipeline.run(request, cancellation).refusal();
      if (refusal != null && (refusal.is("NOPERM") || refusal.is("ERR"))) {
        mayAsk = false;
      } else {
        Resp.list(request.reply()).forEach(this::learn);
      }
    }
    return specs.getOrDefault(containers.contains(name) ? fullName : name, Spec.UNKNOWN);
  }

  /** From Redis 7 on, a row's tenth field lists subcommands, each with its own flags. */
  private void learn(Object reply) {
    if (!(reply instanceof List<?> row) || row.size() < 6) {
      return;
    }
    String name = upperCase(Resp.bytes(row.get(0))).replace('|', ' ');
    List<String> flags = Resp.list(row.get(2)).stream().map(Resp::text).toList();
    specs.put(
        name,
        new Spec(
            !flags.contains("readonly") || flags.contains("write"),
            (int) Resp.integer(row.get(3)),
            (int) Resp.integer(row.get(4)),
            (int) Resp.integer(row.get(5)),
            flags.contains("movablekeys")));
    if (row.size() > 9 && row.get(9) instanceof List<?> subcommands && !subcommands.isEmpty()) {
      containers.add(name);
      subcommands.forEach(this::learn);
    }
  }

  /** Redis compares some names as C strings, so a name ends at a zero byte. */
  private static String upperCase(byte[] word) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < Math.min(word.length, 128) && word[i] != 0; i++) {
      name.append((char) (Words.upperCase(word[i]) & 0xFF));
    }
    return name.toString();
  }

  private static Set<String> names(String list) {
    return Set.of(list.split(", "));
  }
}
