package dev.zset.redis.internal.read;

import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cut;
import java.util.List;

/** The entries of one WITHSCORES reply, in the order of the scan. */
final class EntryPage {
  static final EntryPage EMPTY = new EntryPage(List.of());

  private static final long USUAL_BYTES = 4 << 20;

  private final byte[][] members;
  private final double[] scores;

  EntryPage(Object reply) {
    List<?> items = Resp.list(reply);
    members = new byte[items.size() / 2][];
    scores = new double[members.length];
    for (int i = 0; i < members.length; i++) {
      members[i] = Resp.bytes(items.get(2 * i));
      scores[i] = Resp.score(items.get(2 * i + 1));
    }
  }

  int size() {
    return members.length;
  }

  byte[] member(int index) {
    return members[index];
  }

  double score(int index) {
    return scores[index];
  }

  /** Returns how many of the entries come before a cut. */
  int countBefore(Cut cut, DirectedKey directed) {
    int low = 0;
    for (int high = size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (directed.isBefore(scores[middle], members[middle], cut)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns how many entries from index {@code from} to {@code last} have the latter's score. */
  int tiesEndingAt(int last, int from) {
    int first = last;
    while (first > from && scores[first - 1] == scores[last]) {
      first--;
    }
    return last - first + 1;
  }

  /** Returns how many entries to ask for next, which is fewer than wanted if members are large. */
  int nextSize(int wanted) {
    long bytes = 0;
    for (byte[] member : members) {
      bytes += member.length;
    }
    return bytes == 0 ? wanted : (int) Math.min(wanted, 1 + USUAL_BYTES * size() / bytes);
  }
}
