package dev.zset.engine;

import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import dev.zset.store.internal.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Builds the words of one command. */
final class Call {
  final List<byte[]> words = new ArrayList<>();

  Call(String command) {
    words.add(Text.encode(command));
  }

  Call add(String word) {
    words.add(Text.encode(word));
    return this;
  }

  Call addInteger(long value) {
    words.add(Words.of(value));
    return this;
  }

  Call addScore(double score) {
    return add(Scores.format(score));
  }

  Call addAll(List<String> more) {
    more.forEach(this::add);
    return this;
  }

  Call addCounted(List<String> keys) {
    return addInteger(keys.size()).addAll(keys);
  }
}
