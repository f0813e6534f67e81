package dev.zset.redis.internal.read;

import static dev.zset.redis.internal.socket.Resp.words;
import static java.util.Objects.requireNonNull;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Finds where a cut with a member lies among the ties of its score.
 *
 * <p>Redis has no command for this: ZLEXCOUNT is right only if the whole set shares one score. If
 * the member still has the score, its rank tells. Otherwise each round trip reads single entries at
 * evenly spaced ranks. Places are kept relative to the first tie, so writes at other scores do not
 * disturb the search; writes among the ties can make it a little off.
 */
final class TieSearch {
  private static final int PROBES_PER_ROUND = 64;
  private static final int MAX_ROUNDS = 32;

  /**
   * A cut's place.
   *
   * @param firstTie the position of the first entry with the cut's score
   * @param ties how many entries have that score
   * @param tiesBefore how many of them come before the cut
   */
  record Place(long firstTie, long ties, long tiesBefore) {
    long position() {
      return firstTie + tiesBefore;
    }
  }

  private final Pipeline pipeline;
  private final Cancellation cancellation;
  private final DirectedKey directed;
  private final Cut cut;
  private long firstTie;
  private long low;
  private long high;

  private TieSearch(Pipeline pipeline, DirectedKey directed, Cut cut, Cancellation cancellation) {
    this.pipeline = pipeline;
    this.cancellation = cancellation;
    this.directed = directed;
    this.cut = cut;
  }

  static Place locate(Pipeline pipeline, DirectedKey directed, Cut cut, Cancellation cancellation) {
    return new TieSearch(pipeline, directed, cut, cancellation).run(requireNonNull(cut.member()));
  }

  private Place run(byte[] member) {
    List<?> replies =
        read(
            List.of(
                directed.countBefore(cut),
                DirectedKey.count(directed.key(), new Span(cut, cut)),
                words("ZSCORE", directed.key(), member),
                directed.positionOf(member)));
    firstTie = Resp.integer(replies.get(0));
    long ties = Resp.integer(replies.get(1));
    if (replies.get(3) instanceof Long position
        && !Resp.isNil(replies.get(2))
        && Resp.score(replies.get(2)) == cut.score()) {
      int itself = directed.isBefore(cut.score(), member, cut) ? 1 : 0;
      return new Place(firstTie, ties, position - firstTie + itself);
    }
    high = ties;
    for (int round = 0; low < high && round < MAX_ROUNDS; round++) {
      narrow(round);
    }
    return new Place(firstTie, ties, Math.min(low, ties));
  }

  private void narrow(int round) {
    long[] positions = probePositions(round);
    List<List<byte[]>> commands = new ArrayList<>();
    commands.add(directed.countBefore(cut));
    for (long position : positions) {
      commands.add(directed.byPosition(position, 1));
    }
    List<?> replies = read(commands);
    firstTie = Resp.integer(replies.get(0));
    for (int i = 0; i < positions.length; i++) {
      long tie = positions[i] - firstTie;
      if (new EntryPage(replies.get(i + 1)).countBefore(cut, directed) == 1) {
        low = Math.max(low, tie + 1);
      } else {
        high = Math.min(high, tie);
      }
    }
  }

  /** Late rounds also probe the neighbourhood, in case the ties keep shifting past the probes. */
  private long[] probePositions(int round) {
    long margin = round < 4 ? 0 : PROBES_PER_ROUND / 2;
    long first = Math.max(0, firstTie + low - margin);
    long width = firstTie + high + margin - first;
    long count = Math.min(width, 2 * margin + PROBES_PER_ROUND);
    return LongStream.range(0, count).map(i -> first + (2 * i + 1) * width / (2 * count)).toArray();
  }

  private List<?> read(List<List<byte[]>> commands) {
    return pipeline.read(directed.key(), commands, cancellation);
  }
}
