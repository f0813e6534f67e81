package dev.zset.store.internal.command;

import dev.zset.store.internal.text.Words;
import java.util.List;

/** Where a command's keys stand among its words. The command's name is word 0. */
enum KeyLayout {
  NO_KEY,
  FIRST,
  SECOND,
  FIRST_TWO,
  ALL,
  ALL_BUT_LAST,
  /** {@code numkeys key...} */
  COUNTED,
  /** {@code destination numkeys key...} */
  FIRST_AND_COUNTED,
  /** {@code timeout numkeys key...} */
  COUNTED_AFTER_ONE;

  int[] positions(List<byte[]> words) {
    int size = words.size();
    return switch (this) {
      case NO_KEY -> range(0, 0);
      case FIRST -> range(1, Math.min(2, size));
      case SECOND -> range(2, Math.min(3, size));
      case FIRST_TWO -> range(1, Math.min(3, size));
      case ALL -> range(1, size);
      case ALL_BUT_LAST -> range(1, size - 1);
      case COUNTED -> range(2, 2 + count(words, 1));
      case COUNTED_AFTER_ONE -> range(3, 3 + count(words, 2));
      case FIRST_AND_COUNTED -> {
        int[] positions = range(2, Math.min(3, size + 1) + count(words, 2));
        if (positions.length > 0) {
          positions[0] = 1;
        }
        yield positions;
      }
    };
  }

  /** Reads a count of the keys that follow it, or 0 if it is missing or cannot be right. */
  static int count(List<byte[]> words, int at) {
    if (at >= words.size() || !Words.isInteger(words.get(at))) {
      return 0;
    }
    long count = Words.toLong(words.get(at));
    return count > 0 && count < words.size() - at ? (int) count : 0;
  }

  private static int[] range(int from, int to) {
    int[] positions = new int[Math.max(0, to - from)];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = from + i;
    }
    return positions;
  }
}
