package dev.zset.engine.internal.exec;

import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Words;
import java.util.List;

/** A command's words, with Redis's ways of reading them. The name is word 0. */
final class Arguments {
  private final Command command;
  private final List<byte[]> words;

  Arguments(Command command, List<byte[]> words) {
    this.command = command;
    this.words = words;
  }

  Command command() {
    return command;
  }

  int size() {
    return words.size();
  }

  byte[] get(int at) {
    return words.get(at);
  }

  List<byte[]> slice(int from, int to) {
    return words.subList(from, to);
  }

  List<byte[]> from(int from) {
    return slice(from, size());
  }

  boolean is(int at, String keyword) {
    return Words.is(get(at), keyword);
  }

  /** Tells whether a word is this keyword, with enough words after it to be its values. */
  boolean is(int at, String keyword, int values) {
    return at + values < size() && is(at, keyword);
  }

  long integer(int at) {
    return integerFrom(at, Long.MIN_VALUE, "value is not an integer or out of range");
  }

  /** Reads how many members to pop. */
  long popCount(int at) {
    return integerFrom(at, 0, "value is out of range, must be positive");
  }

  /** Reads the cap of ZINTERCARD and SINTERCARD, where 0 means none. */
  long cardinalityLimit(int at) {
    long limit = integerFrom(at, 0, "LIMIT can't be negative");
    return limit == 0 ? Long.MAX_VALUE : limit;
  }

  long keyCount(int at) {
    return integerFrom(at, 1, "numkeys should be greater than 0");
  }

  long integerFrom(int at, long lowest, String error) {
    if (!Words.isInteger(get(at))) {
      throw RedisErrors.badValue(error);
    }
    long value = Words.toLong(get(at));
    if (value < lowest) {
      throw RedisErrors.badValue(error);
    }
    return value;
  }

  double number(int at, String error) {
    double value = Scores.parse(get(at));
    if (Double.isNaN(value)) {
      throw RedisErrors.badValue(error);
    }
    return value;
  }

  /** Refuses words beyond the given number as a syntax error. */
  void allowAtMost(int size) {
    if (size() > size) {
      throw RedisErrors.syntax();
    }
  }
}
