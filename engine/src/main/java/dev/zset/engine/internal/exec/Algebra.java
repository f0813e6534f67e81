package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Entries;
import dev.zset.engine.internal.data.MemberSet;
import dev.zset.engine.internal.data.ScoreMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Union, intersection and difference, over sorted and plain sets alike. Results are in no order.
 */
final class Algebra {
  enum Kind {
    UNION,
    INTERSECTION,
    DIFFERENCE
  }

  /** How the weighted scores of one member combine. Where that gives NaN, Redis uses 0. */
  enum Aggregate {
    SUM,
    MIN,
    MAX,
    COUNT;

    double weigh(double score, double weight) {
      return this == COUNT ? weight : score * weight;
    }

    double combine(double total, double next) {
      return switch (this) {
        case SUM, COUNT -> orZero(total + next);
        case MIN -> next < total ? next : total;
        case MAX -> next > total ? next : total;
      };
    }
  }

  record Input(MemberSet value, double weight) {}

  /** How many members to take at a time from an input whose walk may stop early. */
  private static final int BATCH = 1024;

  private final List<Input> inputs;
  private final Aggregate aggregate;
  private final Workspace workspace;

  Algebra(List<Input> inputs, Aggregate aggregate, Workspace workspace) {
    this.inputs = inputs;
    this.aggregate = aggregate;
    this.workspace = workspace;
  }

  Entries compute(Kind kind) {
    return switch (kind) {
      case UNION -> union();
      case INTERSECTION -> intersection();
      case DIFFERENCE -> difference();
    };
  }

  /** Counts the intersection, but stops soon after reaching the limit. */
  long intersectionSize(long limit) {
    List<Input> sorted = smallestFirst();
    MemberSet smallest = sorted.get(0).value;
    long batch = limit < smallest.size() ? BATCH : Long.MAX_VALUE;
    long[] count = {0};
    long cursor = 0;
    do {
      cursor = smallest.scan(cursor, batch, intersecting(sorted, (member, score) -> count[0]++));
    } while (cursor != 0 && count[0] < limit);
    return Math.min(count[0], limit);
  }

  /** Redis adds up in this order too, and the rounding of a sum depends on it. */
  private List<Input> smallestFirst() {
    List<Input> sorted = new ArrayList<>(inputs);
    sorted.sort(Comparator.comparingInt(input -> input.value.size()));
    return sorted;
  }

  private Entries union() {
    List<Input> sorted = smallestFirst();
    ScoreMap totals = new ScoreMap(sorted.get(sorted.size() - 1).value.size());
    for (Input input : sorted) {
      input.value.forEach(
          (member, score) -> {
            workspace.step();
            double weighted = orZero(aggregate.weigh(score, input.weight));
            double total = totals.put(member, weighted);
            if (!Double.isNaN(total)) {
              totals.put(member, aggregate.combine(total, weighted));
            }
          });
    }
    return totals.entries();
  }

  private Entries intersection() {
    List<Input> sorted = smallestFirst();
    Entries result = new Entries(0);
    sorted.get(0).value.forEach(intersecting(sorted, result));
    return result;
  }

  /** Takes members of the first input, and passes on those that all the others have. */
  private MemberSet.Visitor intersecting(List<Input> sorted, MemberSet.Visitor result) {
    return (member, firstScore) -> {
      double total = orZero(aggregate.weigh(firstScore, sorted.get(0).weight));
      for (int i = 1; i < sorted.size(); i++) {
        workspace.step();
        double score = sorted.get(i).value.score(member);
        if (Double.isNaN(score)) {
          return;
        }
        total = aggregate.combine(total, aggregate.weigh(score, sorted.get(i).weight));
      }
      result.visit(member, total);
    };
  }

  private Entries difference() {
    MemberSet first = inputs.get(0).value;
    List<MemberSet> others =
        inputs.stream()
            .skip(1)
            .map(Input::value)
            .filter(value -> value.size() > 0)
            .sorted(Comparator.comparingInt(MemberSet::size).reversed())
            .toList();
    return prefersProbing(first.size(), others.stream().mapToLong(MemberSet::size).toArray())
        ? probe(first, others)
        : subtract(first, others);
  }

  /**
   * Probing looks each member of the first set up in all others; subtracting reads each set once.
   */
  private static boolean prefersProbing(long firstSize, long... otherSizes) {
    long subtractions = firstSize;
    for (long size : otherSizes) {
      subtractions += size;
    }
    // A probe is cheaper than a removal, and stops at the first hit.
    return firstSize * otherSizes.length / 2 <= subtractions;
  }

  private Entries probe(MemberSet first, List<MemberSet> others) {
    Entries result = new Entries(0);
    first.forEach(
        (member, score) -> {
          for (MemberSet other : others) {
            workspace.step();
            if (other.contains(member)) {
              return;
            }
          }
          result.visit(member, score);
        });
    return result;
  }

  private Entries subtract(MemberSet first, List<MemberSet> others) {
    ScoreMap rest = new ScoreMap(first.size());
    first.forEach(rest::put);
    for (MemberSet other : others) {
      other.forEach(
          (member, score) -> {
            workspace.step();
            rest.remove(member);
          });
    }
    return rest.entries();
  }

  private static double orZero(double score) {
    return Double.isNaN(score) ? 0 : score;
  }
}
