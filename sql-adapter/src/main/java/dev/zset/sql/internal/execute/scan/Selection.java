package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one set that a {@link Condition} picks, once its operands are known.
 *
 * <p>Each form is one that Redis reads with one family of commands. Where a condition mixes them,
 * {@link Selector} turns all into {@link Spans}, which can express any.
 */
sealed interface Selection {
  Intervals<Cut> EVERY_CUT = Intervals.of(Cut.BOTTOM, Cut.TOP);
  Selection ALL = new Spans(EVERY_CUT);
  Selection NONE = new Spans(Intervals.none());

  /** Ranges in the set's order: ZRANGEBYSCORE. */
  record Spans(Intervals<Cut> cuts) implements Selection {
    List<Span> list() {
      List<Span> spans = new ArrayList<>(cuts.size());
      for (int i = 0; i < cuts.size(); i++) {
        spans.add(new Span(cuts.start(i), cuts.end(i)));
      }
      return spans;
    }
  }

  /** Ranges of one kind of position, all counted from 0: ZRANGE and ZREVRANGE. */
  record Positions(ColumnRole axis, Intervals<Long> positions) implements Selection {}

  /** Some members, as far as their entries lie within some ranges and pass a test: ZMSCORE. */
  record Members(Set<String> members, Intervals<Cut> within, @Nullable DoublePredicate scores)
      implements Selection {
    Members(Set<String> members) {
      this(members, EVERY_CUT, null);
    }
  }
}
