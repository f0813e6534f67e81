package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.ColumnRole;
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
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a {@link Condition} to a {@link Selection}.
 *
 * <p>A condition on one column needs no read. Where columns mix, ranks and members become places in
 * the set's order, at one look-up for each boundary. Converting that way round keeps a condition on
 * score true of every row, even on a Redis that others write to meanwhile.
 */
final class Selector {
  private final SetView set;

  Selector(SetView set) {
    this.set = set;
  }

  Selection select(Condition condition, IntFunction<@Nullable Object> operands) {
    if (condition instanceof Condition.Compare compare) {
      Object value = operands.apply(compare.operand());
      return value == null
          ? Selection.NONE
          : Bounds.compare(compare.role(), compare.comparison(), value);
    }
    if (condition instanceof Condition.And and) {
      Selection selection = Selection.ALL;
      for (int i = 0; i < and.parts().size() && !isNone(selection); i++) {
        selection = intersect(selection, select(and.parts().get(i), operands));
      }
      return selection;
    }
    if (condition instanceof Condition.Or or) {
      return selectAny(or.parts(), operands);
    }
    if (condition instanceof Condition.In in) {
      return Bounds.in(
          in.role(), (ValueList) requireNonNull(operands.apply(in.list())), in.negated());
    }
    if (condition instanceof Condition.AmongTies ties) {
      Object score = operands.apply(ties.score());
      Object member = operands.apply(ties.member());
      return score == null || member == null
          ? Selection.NONE
          : Bounds.amongTies(score, ties.comparison(), member);
    }
    if (condition instanceof Condition.InSpans in) {
      return operands.apply(in.spans()) instanceof List<?> spans
          ? new Selection.Spans(
              Intervals.union(
                  spans.stream()
                      .map(Span.class::cast)
                      .map(span -> Intervals.of(span.low(), span.high()))
                      .toList()))
          : Selection.NONE;
    }
    Condition.Guard guard = (Condition.Guard) condition;
    return Objects.equals(operands.apply(guard.operand()), guard.expected())
        ? Selection.ALL
        : Selection.NONE;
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
      Set<String> both = new LinkedHashSet<>(x.members());
      both.retainAll(y.members());
      return new Selection.Members(both, x.within().intersect(y.within()));
    }
    if (a instanceof Selection.Members x) {
      return new Selection.Members(x.members(), x.within().intersect(toSpans(b).cuts()));
    }
    return b instanceof Selection.Members
        ? intersect(b, a)
        : new Selection.Spans(toSpans(a).cuts().intersect(toSpans(b).cuts()));
  }

  /** Unites like with like first, so that each form is converted at most once. */
  private Selection selectAny(List<Condition> parts, IntFunction<@Nullable Object> operands) {
    Set<String> members = new LinkedHashSet<>();
    Map<ColumnRole, List<Intervals<Long>>> positions = new EnumMap<>(ColumnRole.class);
    List<Selection> forms = new ArrayList<>();
    for (Condition part : parts) {
      Selection selection = select(part, operands);
      if (isAll(selection)) {
        return selection;
      } else if (selection instanceof Selection.Members some && coversAll(some.within())) {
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
      forms.add(new Selection.Members(members, Selection.EVERY_CUT));
    }
    return forms.size() == 1
        ? forms.get(0)
        : new Selection.Spans(
            Intervals.union(forms.stream().map(form -> toSpans(form).cuts()).toList()));
  }

  Selection.Spans toSpans(Selection selection) {
    if (selection instanceof Selection.Spans spans) {
      return spans;
    }
    List<Intervals<Cut>> parts = new ArrayList<>();
    if (selection instanceof Selection.Positions positions) {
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
    if (!coversAll(selection.within())) {
      entries.removeIf(
          entry -> !selection.within().contains(Cut.below(entry.score(), entry.member())));
    }
    return entries;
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
      } else if (axis == ColumnRole.PLACE) {
        cuts.add(Cut.below(last.score()));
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
