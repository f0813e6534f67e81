package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Entries;
import dev.zset.engine.internal.data.MemberSet;
import dev.zset.engine.internal.data.PlainSet;
import dev.zset.engine.internal.data.ZSet;
import dev.zset.engine.internal.exec.Algebra.Aggregate;
import dev.zset.engine.internal.exec.Algebra.Input;
import dev.zset.engine.internal.exec.Algebra.Kind;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.command.Command;
import java.util.ArrayList;
import java.util.List;

/** ZUNION, ZINTER, ZDIFF, their plain-set twins, and the STORE and CARD forms of each. */
final class AlgebraCommands {
  private final Arguments args;
  private final Workspace workspace;
  private final List<Input> inputs = new ArrayList<>();
  private Aggregate aggregate = Aggregate.SUM;
  private boolean withScores;
  private long limit = Long.MAX_VALUE;

  private AlgebraCommands(Arguments args, Workspace workspace) {
    this.args = args;
    this.workspace = workspace;
  }

  static Reply sorted(Arguments args, Workspace workspace, Kind kind) {
    AlgebraCommands command = new AlgebraCommands(args, workspace);
    boolean store = args.command().isWrite();
    command.readOptions(command.readInputs(store ? 2 : 1), kind);
    if (args.command() == Command.ZINTERCARD) {
      return Replies.integer(command.algebra().intersectionSize(command.limit));
    }
    Entries result = command.algebra().compute(kind);
    result.sort();
    return store
        ? command.store(ZSet.ofSorted(result))
        : Replies.entries(result, command.withScores);
  }

  static Reply plain(Arguments args, Workspace workspace, Kind kind) {
    AlgebraCommands command = new AlgebraCommands(args, workspace);
    boolean store = args.command().isWrite();
    command.addPlainSets(args.from(store ? 2 : 1));
    Entries result = command.algebra().compute(kind);
    return store ? command.store(PlainSet.of(result)) : Replies.members(result);
  }

  static Reply plainIntersectionSize(Arguments args, Workspace workspace) {
    long keyCount = args.keyCount(1);
    if (keyCount > args.size() - 2) {
      throw RedisErrors.syntax("Number of keys can't be greater than number of args");
    }
    int firstOption = 2 + (int) keyCount;
    AlgebraCommands command = new AlgebraCommands(args, workspace);
    command.readOptions(firstOption, Kind.INTERSECTION);
    command.addPlainSets(args.slice(2, firstOption));
    return Replies.integer(command.algebra().intersectionSize(command.limit));
  }

  private Algebra algebra() {
    return new Algebra(inputs, aggregate, workspace);
  }

  private Reply store(MemberSet result) {
    workspace.replace(args.get(1), result);
    return Replies.integer(result.size());
  }

  private void addPlainSets(List<byte[]> keys) {
    for (byte[] key : keys) {
      inputs.add(new Input(workspace.plainSet(key), 1));
    }
  }

  /** Reads a count and that many keys, of either type, and returns where the options start. */
  private int readInputs(int countAt) {
    long count = args.integer(countAt);
    if (count < 1) {
      throw RedisErrors.syntax(
          "at least 1 input key is needed for '"
              + RedisErrors.nameOf(args.command())
              + "' command");
    }
    if (count >= args.size() - countAt) {
      throw RedisErrors.syntax();
    }
    int end = countAt + 1 + (int) count;
    for (byte[] key : args.slice(countAt + 1, end)) {
      inputs.add(new Input(workspace.memberSet(key), 1));
    }
    return end;
  }

  private void readOptions(int first, Kind kind) {
    boolean counts = args.command() == Command.ZINTERCARD || args.command() == Command.SINTERCARD;
    boolean weighs = !counts && kind != Kind.DIFFERENCE;
    int at = first;
    while (at < args.size()) {
      if (weighs && args.is(at, "WEIGHTS", inputs.size())) {
        for (int i = 0; i < inputs.size(); i++) {
          double weight = args.number(++at, "weight value is not a float");
          inputs.set(i, new Input(inputs.get(i).value(), weight));
        }
      } else if (weighs && args.is(at, "AGGREGATE", 1)) {
        aggregate = readAggregate(++at);
      } else if (!counts && !args.command().isWrite() && args.is(at, "WITHSCORES")) {
        withScores = true;
      } else if (counts && args.is(at, "LIMIT", 1)) {
        limit = args.cardinalityLimit(++at);
      } else {
        throw RedisErrors.syntax();
      }
      at++;
    }
  }

  private Aggregate readAggregate(int at) {
    for (Aggregate candidate : Aggregate.values()) {
      if (args.is(at, candidate.name())) {
        return candidate;
      }
    }
    throw RedisErrors.syntax();
  }
}
