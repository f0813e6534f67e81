package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.LikePattern;
import dev.zset.sql.internal.value.ValueList;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a {@link Condition} to a {@link Selection}.
 *
 * <p>A condition on one column needs no read. Where columns mix, ranks and members become places in
 * the set's order, at one look-up for each boundary. Converting that way round keeps a condition on
 * score true of every row, even on a Redis that others write to meanwhile.
 */
final class Selector {
  static final Supplier<Selection> EVERYTHING = () -> Selection.ALL;

  private final SetReader reader;
  private final SetView set;

  Selector(SetReader reader, SetView set) {
    this.reader = reader;
    this.set = set;
  }

  /**
   * Only the {@code relevant} entries need the right answer. As in a filter, an expression must not
   * fail on one that an earlier part of an AND or OR has decided.
   */
  Selection select(Condition condition, Supplier<Selection> relevant) {
    if (condition instanceof Condition.Compare compare) {
      Object value = reader.operand(compare.operand());
      return value == null
          ? Selection.NONE
          : Bounds.compare(compare.role(), compare.comparison(), value);
    }
    if (condition instanceof Condition.And and) {
      Selection selection = Selection.ALL;
      for (int i = 0; i < and.parts().size() && !isNone(selection); i++) {
        selection = selectAmong(selection, and.parts().get(i), relevant);
      }
      return selection;
    }
    if (condition instanceof Condition.Or or) {
      return selectAny(or.parts(), relevant);
    }
    if (condition instanceof Condition.In in) {
      return Bounds.in(in.role(), listAt(in.list()), in.negated());
    }
    if (condition instanceof Condition.Some some) {
      return Bounds.some(some, listAt(some.list()));
    }
    if (condition instanceof Condition.AmongTies ties) {
      Object score = reader.operand(ties.score());
      Object member = reader.operand(ties.member());
      return score == null || member == null
          ? Selection.NONE
          : Bounds.amongTies(score, ties.comparison(), member);
    }
    if (condition instanceof Condition.InSpans in) {
      return reader.operand(in.spans()) instanceof List<?> spans
          ? new Selection.Spans(
              Intervals.union(
                  spans.stream()
                      .map(Span.class::cast)
                      .map(span -> Intervals.of(span.low(), span.high()))
                      .toList()))
          : Selection.NONE;
    }
    if (condition instanceof Condition.Prefix like) {
      Object score = reader.operand(like.score());
      LikePattern pattern = patternOf(like);
      return score == null || pattern == null
          ? Selection.NONE
          : Bounds.startingWith(score, pattern.prefix());
    }
    if (condition instanceof Condition.Search search) {
      return search(search, relevant);
    }
    if (condition instanceof Condition.Leading first) {
      return ScoreRuns.leading(
          reader,
          select(first.among(), EVERYTHING),
          first,
          Page.rowCount(reader.operand(first.count()), "LIMIT"));
    }
    Condition.Guard guard = (Condition.Guard) condition;
    return Objects.equals(reader.operand(guard.operand()), guard.expected())
        ? Selection.ALL
        : Selection.NONE;
  }

  Selection selectAmong(Selection among, Condition condition, Supplier<Selection> relevant) {
    if (among instanceof Selection.Members some
        && condition instanceof Condition.Search search
        && search.test().role() == ColumnRole.SCORE
        && relevant.equals(EVERYTHING)) {
      // Testing a few entries is cheaper than finding the bounds.
      DoublePredicate test =
          score ->
              search.rechecked()
                  || Objects.equals(reader.evaluate(search.test(), score + 0.0), true);
      return new Selection.Members(some.members(), some.within(), both(some.scores(), test));
    }
    return intersect(
        among, select(condition, isAll(among) ? relevant : () -> intersect(relevant.get(), among)));
  }

  /** Selects also what a failure leaves untested, for the filter above or the reader to fail on. */
  private Selection search(Condition.Search search, Supplier<Selection> relevant) {
    Line line = new Line(search.test().role());
    List<Steps.Step> selected = new ArrayList<>();
    for (Steps.Step step :
        new Steps(reader, search.test()).upToFailure(relevant, reader.meetsFalling(line.role()))) {
      if (step.value() instanceof RuntimeException failure && !search.rechecked()) {
        reader.failOnReaching(toSpans(line.select(List.of(step))).cuts(), failure);
      }
      if (step.value() instanceof RuntimeException || Objects.equals(step.value(), true)) {
        selected.add(step);
      }
    }
    return line.select(selected);
  }

  private static @Nullable DoublePredicate both(
      @Nullable DoublePredicate a, @Nullable DoublePredicate b) {
    return a == null ? b : b == null ? a : a.and(b);
  }

  @Nullable LikePattern patternOf(Condition.Prefix like) {
    Object pattern = reader.operand(like.pattern());
    return pattern == null ? null : new LikePattern(Casts.toText(pattern), like.escape());
  }

  private ValueList listAt(int operand) {
    return (ValueList) requireNonNull(reader.operand(operand));
  }

  Selection intersect(Selection a, Selection b) {
    if (isAll(a) || isNone(b)) {
      return b;
    }
    if (isAll(b) || isNone(a)) {
      return a;
    }
    if (a instanceof Selection.Positions x
        && b instanceof Selection.Positions y
        && x.axis() == y.axis()) {
      return new Selection.Positions(x.axis(), x.positions().intersect(y.positions()));
    }
    if (a instanceof Selection.Members x && b instanceof Selection.Members y) {
      Set<String> common = new LinkedHashSet<>(x.members());
      common.retainAll(y.members());
      return new Selection.Members(
          common, x.within().intersect(y.within()), both(x.scores(), y.scores()));
    }
    if (a instanceof Selection.Members x) {
      return new Selection.Members(
          x.members(), x.within().intersect(toSpans(b).cuts()), x.scores());
    }
    return b instanceof Selection.Members
        ? intersect(b, a)
        : new Selection.Spans(toSpans(a).cuts().intersect(toSpans(b).cuts()));
  }

  /** Unites like with like first, so that each form is converted at most once. */
  private Selection selectAny(List<Condition> parts, Supplier<Selection> relevant) {
    Undecided undecided = new Undecided(relevant);
    Set<String> members = new LinkedHashSet<>();
    Map<ColumnRole, List<Intervals<Long>>> positions = new EnumMap<>(ColumnRole.class);
    List<Selection> forms = new ArrayList<>();
    for (Condition part : parts) {
      Selection selection = select(part, undecided);
      undecided.decided.add(selection);
      if (isAll(selection)) {
        return selection;
      } else if (selection instanceof Selection.Members some
          && coversAll(some.within())
          && some.scores() == null) {
        members.addAll(some.members());
      } else if (selection instanceof Selection.Positions some) {
        positions.computeIfAbsent(some.axis(), axis -> new ArrayList<>()).add(some.positions());
      } else if (!isNone(selection)) {
        forms.add(selection);
      }
    }
    positions.forEach(
        (axis, sets) -> forms.add(new Selection.Positions(axis, Intervals.union(sets))));
    if (!members.isEmpty()) {
      forms.add(new Selection.Members(members));
    }
    return forms.size() == 1
        ? forms.get(0)
        : new Selection.Spans(
            Intervals.union(forms.stream().map(form -> toSpans(form).cuts()).toList()));
  }

  /** The entries that no part of an OR has selected so far. They are seldom asked for. */
  private final class Undecided implements Supplier<Selection> {
    final List<Selection> decided = new ArrayList<>();
    private final Supplier<Selection> relevant;
    private @Nullable Intervals<Cut> rest;

    Undecided(Supplier<Selection> relevant) {
      this.relevant = relevant;
    }

    @Override
    public Selection get() {
      Intervals<Cut> cuts = rest == null ? toSpans(relevant.get()).cuts() : rest;
      rest =
          cuts.minus(Intervals.union(decided.stream().map(part -> toSpans(part).cuts()).toList()));
      decided.clear();
      return new Selection.Spans(rest);
    }
  }

  Selection.Spans toSpans(Selection selection) {
    if (selection instanceof Selection.Spans spans) {
      return spans;
    }
    List<Intervals<Cut>> parts = new ArrayList<>();
    if (selection instanceof Selection.Positions reversed && reversed.axis().reversesTies()) {
      Intervals<Long> rows = reversed.positions();
      for (int i = 0; i < rows.size(); i++) {
        parts.add(
            firstRows(reversed.axis(), rows.end(i))
                .minus(firstRows(reversed.axis(), rows.start(i))));
      }
    } else if (selection instanceof Selection.Positions positions) {
      List<Cut> cuts = cutsAt(positions.axis(), positions.positions().boundaries());
      int low = Order.countsFromTop(positions.axis()) ? 1 : 0;
      for (int i = 0; i < cuts.size(); i += 2) {
        parts.add(Intervals.of(cuts.get(i + low), cuts.get(i + 1 - low)));
      }
    } else {
      for (Entry entry : find((Selection.Members) selection)) {
        parts.add(
            Intervals.of(
                Cut.below(entry.score(), entry.member()),
                Cut.above(entry.score(), entry.member())));
      }
    }
    return new Selection.Spans(Intervals.union(parts));
  }

  List<Entry> find(Selection.Members selection) {
    List<Entry> entries = set.lookUp(selection.members());
    DoublePredicate scores = selection.scores();
    if (coversAll(selection.within()) && scores == null) {
      return entries;
    }
    List<Entry> passing = new ArrayList<>(entries);
    passing.removeIf(
        entry ->
            !selection.within().contains(Cut.below(entry.score(), entry.member()))
                || (scores != null && !scores.test(entry.score())));
    return passing;
  }

  /** In an order that reverses ties, the first rows are whole runs and the far end of one more. */
  private Intervals<Cut> firstRows(ColumnRole axis, long count) {
    EntryCursor last =
        needsProbe(count)
            ? reader.read(Selection.ALL, Order.by(axis, false), new Page(count - 1, 1))
            : null;
    if (last == null || !last.next()) {
      return count == 0 ? Intervals.none() : Selection.EVERY_CUT;
    }
    double score = last.score();
    boolean fromTop = Order.countsFromTop(axis);
    Span runs = Places.beyond(score, fromTop);
    return Intervals.union(
        List.of(
            Intervals.of(runs.low(), runs.high()),
            fromTop
                ? Intervals.of(Cut.below(score), Cut.above(score, last.member()))
                : Intervals.of(Cut.below(score, last.member()), Cut.above(score))));
  }

  /** Finds, for each count, the cut after that many entries, or for places after their ties. */
  private List<Cut> cutsAt(ColumnRole axis, List<Long> counts) {
    boolean fromTop = Order.countsFromTop(axis);
    List<Scan> probes = new ArrayList<>();
    for (long count : counts) {
      if (needsProbe(count)) {
        probes.add(set.scanOf(Span.ALL, fromTop, count - 1, 1));
      }
    }
    Iterator<EntryCursor> answers = set.openAll(probes).iterator();
    List<Cut> cuts = new ArrayList<>();
    for (long count : counts) {
      EntryCursor last = needsProbe(count) ? answers.next() : null;
      if (last == null || !last.next()) {
        cuts.add((count == 0) == fromTop ? Cut.TOP : Cut.BOTTOM);
      } else if (axis.isPlace()) {
        cuts.add(fromTop ? Cut.below(last.score()) : Cut.above(last.score()));
      } else {
        cuts.add(
            fromTop
                ? Cut.below(last.score(), last.member())
                : Cut.above(last.score(), last.member()));
      }
    }
    return cuts;
  }

  private static boolean needsProbe(long count) {
    return count > 0 && count < Long.MAX_VALUE;
  }

  private static boolean isAll(Selection selection) {
    return selection instanceof Selection.Spans spans && coversAll(spans.cuts());
  }

  private static boolean isNone(Selection selection) {
    return selection instanceof Selection.Spans spans && spans.cuts().isEmpty();
  }

  private static boolean coversAll(Intervals<Cut> cuts) {
    return cuts.size() == 1 && cuts.start(0).equals(Cut.BOTTOM) && cuts.end(0).equals(Cut.TOP);
  }
}
