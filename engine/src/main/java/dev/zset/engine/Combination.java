package dev.zset.engine;

import dev.zset.store.internal.text.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An immutable recipe for combining keys. They may hold sorted sets, or plain sets, whose members
 * score 1. Weights and aggregates apply to unions and intersections only.
 */
public final class Combination {
  /** How the weighted scores of one member combine. */
  public enum Aggregate {
    /** Their sum, which is the default. */
    SUM,
    /** The lowest. */
    MIN,
    /** The highest. */
    MAX,
    /** The sum of the weights of the keys that have the member, whatever its scores. */
    COUNT
  }

  private final String command;
  private final List<String> keys;
  private final List<String> options;

  private Combination(String command, List<String> keys, List<String> options) {
    this.command = command;
    this.keys = keys;
    this.options = options;
  }

  /** Returns the members that any of the keys has (ZUNION). */
  public static Combination union(String... keys) {
    return new Combination("ZUNION", List.of(keys), List.of());
  }

  /** Returns the members that all of the keys have (ZINTER). */
  public static Combination intersection(String... keys) {
    return new Combination("ZINTER", List.of(keys), List.of());
  }

  /** Returns the members of the first key that none of the others has (ZDIFF). */
  public static Combination difference(String... keys) {
    return new Combination("ZDIFF", List.of(keys), List.of());
  }

  /** Returns this recipe with each key's scores multiplied by a weight. Give one for each key. */
  public Combination weights(double... weights) {
    return with("WEIGHTS", Arrays.stream(weights).mapToObj(Scores::format).toList());
  }

  /** Returns this recipe with another way to combine scores. */
  public Combination aggregate(Aggregate aggregate) {
    return with("AGGREGATE", List.of(aggregate.name()));
  }

  private Combination with(String option, List<String> values) {
    List<String> extended = new ArrayList<>(options);
    extended.add(option);
    extended.addAll(values);
    return new Combination(command, keys, extended);
  }

  Call toQuery() {
    return new Call(command).addCounted(keys).addAll(options).add("WITHSCORES");
  }

  Call toStore(String destination) {
    return new Call(command + "STORE").add(destination).addCounted(keys).addAll(options);
  }
}
