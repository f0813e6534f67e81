package dev.zset.engine.internal.exec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.zset.engine.internal.data.Entries;
import dev.zset.engine.internal.data.Hash;
import dev.zset.engine.internal.data.MemberSet;
import dev.zset.engine.internal.data.Value;
import dev.zset.store.internal.Limits;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Glob;
import dev.zset.store.internal.text.Words;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** SCAN, SSCAN, ZSCAN, HSCAN and KEYS. */
final class ScanCommands {
  private static final long DEFAULT_COUNT = 10;

  private final Workspace workspace;
  private final Entries found = new Entries(0);
  private byte[] pattern = {'*'};
  private long count = DEFAULT_COUNT;
  private @Nullable String type;
  private boolean withScores;

  private ScanCommands(Workspace workspace) {
    this.workspace = workspace;
  }

  static Reply keys(Arguments args, Workspace workspace) {
    ScanCommands scan = new ScanCommands(workspace);
    scan.setPattern(args.get(1));
    for (Iterator<byte[]> keys = workspace.keyspace().keys(); keys.hasNext(); ) {
      scan.offerKey(keys.next());
    }
    return Replies.members(scan.found);
  }

  static Reply scanKeys(Arguments args, Workspace workspace) {
    long cursor = cursor(args.get(1));
    ScanCommands scan = new ScanCommands(workspace);
    scan.readOptions(args, 2);
    return scan.reply(workspace.keyspace().scan(cursor, scan.count, scan::offerKey));
  }

  static Reply scanMembers(Arguments args, Workspace workspace) {
    long cursor = cursor(args.get(2));
    boolean sorted = args.command() == Command.ZSCAN;
    MemberSet value = sorted ? workspace.zset(args.get(1)) : workspace.plainSet(args.get(1));
    ScanCommands scan = new ScanCommands(workspace);
    scan.withScores = sorted;
    // Redis does not look at the options when the key is missing.
    if (value.size() > 0) {
      scan.readOptions(args, 3);
    }
    return scan.reply(value.scan(cursor, scan.count, scan::offer));
  }

  static Reply scanFields(Arguments args, Workspace workspace) {
    long cursor = cursor(args.get(2));
    Hash hash = workspace.hash(args.get(1));
    ScanCommands scan = new ScanCommands(workspace);
    if (hash.size() > 0) {
      scan.readOptions(args, 3);
    }
    return scan.reply(hash.scan(cursor, scan.count, scan::offerField));
  }

  private static long cursor(byte[] word) {
    try {
      return Long.parseUnsignedLong(new String(word, ISO_8859_1));
    } catch (NumberFormatException e) {
      throw RedisErrors.badValue("invalid cursor");
    }
  }

  private void readOptions(Arguments args, int first) {
    for (int at = first; at < args.size(); at += args.is(at, "NOSCORES") ? 1 : 2) {
      if (args.is(at, "NOSCORES")) {
        if (args.command() != Command.ZSCAN) {
          throw RedisErrors.syntax("NOSCORES option can only be used in ZSCAN");
        }
        withScores = false;
      } else if (args.is(at, "COUNT", 1)) {
        count = args.integer(at + 1);
        if (count < 1) {
          throw RedisErrors.syntax();
        }
      } else if (args.is(at, "MATCH", 1)) {
        setPattern(args.get(at + 1));
      } else if (args.command() == Command.SCAN && args.is(at, "TYPE", 1)) {
        type = new String(args.get(at + 1), ISO_8859_1);
      } else if (args.is(at, "NOVALUES")) {
        throw args.command() == Command.HSCAN
            ? RedisErrors.unsupported("HSCAN key cursor [MATCH pattern] [COUNT count]")
            : RedisErrors.syntax("NOVALUES option can only be used in HSCAN");
      } else {
        throw RedisErrors.syntax();
      }
    }
  }

  private void setPattern(byte[] glob) {
    Limits.checkPattern(glob);
    pattern = glob;
  }

  private void offerKey(byte[] key) {
    Value value = workspace.find(key);
    if (value != null && (type == null || type.equalsIgnoreCase(value.type()))) {
      offer(key, 0);
    }
  }

  private void offerField(byte[] field, byte[] value) {
    workspace.step();
    if (Glob.matches(pattern, field)) {
      found.visit(field, 0);
      found.visit(value, 0);
    }
  }

  private void offer(byte[] member, double score) {
    workspace.step();
    if (Glob.matches(pattern, member)) {
      found.visit(member, score);
    }
  }

  private Reply reply(long cursor) {
    return Replies.array(new Reply.Bulk(Words.of(cursor)), Replies.entries(found, withScores));
  }
}
