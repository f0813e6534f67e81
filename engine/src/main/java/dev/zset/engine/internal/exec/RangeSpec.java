package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.ZSet;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.text.Scores;
import java.util.Arrays;

/**
 * The two ends of a range as a command gives them. Parsing comes first, as Redis checks it first.
 */
sealed interface RangeSpec {
  /** What the ends of a range are. */
  enum By {
    RANK,
    SCORE,
    LEX
  }

  Ranks in(ZSet set);

  default Ranks pageIn(ZSet set, long offset, long limit, boolean descending) {
    return in(set).page(offset, limit, descending);
  }

  static RangeSpec parse(By by, Arguments args, int lowAt, int highAt) {
    return switch (by) {
      case RANK -> new ByRank(args.integer(lowAt), args.integer(highAt));
      case SCORE ->
          new ByScore(new Span(scoreCut(args.get(lowAt), false), scoreCut(args.get(highAt), true)));
      case LEX -> new ByLex(args.get(lowAt), args.get(highAt));
    };
  }

  private static Cut scoreCut(byte[] word, boolean high) {
    boolean open = word.length > 0 && word[0] == '(';
    double score = Scores.parseBound(word, open ? 1 : 0);
    if (Double.isNaN(score)) {
      throw RedisErrors.badValue("min or max is not a float");
    }
    return open == high ? Cut.below(score) : Cut.above(score);
  }

  record ByRank(long first, long last) implements RangeSpec {
    @Override
    public Ranks in(ZSet set) {
      return Ranks.ofIndexes(set.size(), first, last);
    }
  }

  record ByScore(Span span) implements RangeSpec {
    @Override
    public Ranks in(ZSet set) {
      return Ranks.of(set, span);
    }

    @Override
    public Ranks pageIn(ZSet set, long offset, long limit, boolean descending) {
      return Ranks.pageOf(set, span, offset, limit, descending);
    }
  }

  final class ByLex implements RangeSpec {
    private final byte[] low;
    private final byte[] high;

    ByLex(byte[] low, byte[] high) {
      if (!isBound(low) || !isBound(high)) {
        throw RedisErrors.badValue("min or max not valid string range item");
      }
      this.low = low;
      this.high = high;
    }

    private static boolean isBound(byte[] word) {
      return word.length > 0
          && (word[0] == '('
              || word[0] == '['
              || ((word[0] == '-' || word[0] == '+') && (word.length == 1 || word[1] == 0)));
    }

    @Override
    public Ranks in(ZSet set) {
      return Ranks.between(rankOf(set, low, false), rankOf(set, high, true));
    }

    private static int rankOf(ZSet set, byte[] bound, boolean high) {
      if (bound[0] == '-' || set.size() == 0) {
        return 0;
      }
      if (bound[0] == '+') {
        return set.size();
      }
      byte[] member = Arrays.copyOfRange(bound, 1, bound.length);
      double score = set.at(0).score();
      Cut cut = (bound[0] == '(') == high ? Cut.below(score, member) : Cut.above(score, member);
      return set.at(set.size() - 1).score() == score ? set.countBelow(cut) : bisect(set, cut);
    }

    /**
     * Redis leaves unequal scores unspecified, but gives the natural answer if the members are in
     * order all the same. So does a search by rank that ignores the scores.
     */
    private static int bisect(ZSet set, Cut cut) {
      int low = 0;
      int high = set.size();
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (cut.follows(cut.score(), set.at(middle).member())) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }
}
