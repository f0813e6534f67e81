package dev.zset.engine.internal.data;

import dev.zset.store.internal.text.Words;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** A small plain set of integers, as an immutable sorted array. */
final class IntSet extends PlainSet {
  static final int MAX_SIZE = 512;
  static final IntSet EMPTY = new IntSet(new long[0]);

  private final long[] values;

  private IntSet(long[] values) {
    this.values = values;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public String encoding() {
    return "intset";
  }

  @Override
  public double score(byte[] member) {
    return indexOf(member) >= 0 ? SCORE : Double.NaN;
  }

  @Override
  public void forEach(Visitor visitor) {
    for (long value : values) {
      visitor.visit(Words.of(value), SCORE);
    }
  }

  @Override
  public void visitRandom(Visitor visitor) {
    visitor.visit(Words.of(values[ThreadLocalRandom.current().nextInt(values.length)]), SCORE);
  }

  @Override
  PlainSet add(byte[] member, long generation) {
    int found = indexOf(member);
    if (found >= 0) {
      return this;
    }
    if (!Words.isInteger(member) || values.length == MAX_SIZE) {
      return PackedSet.EMPTY.addAll(entries(), generation).add(member, generation);
    }
    int at = -found - 1;
    long[] grown = Arrays.copyOf(values, values.length + 1);
    System.arraycopy(values, at, grown, at + 1, values.length - at);
    grown[at] = Words.toLong(member);
    return new IntSet(grown);
  }

  @Override
  PlainSet remove(byte[] member, long generation) {
    int at = indexOf(member);
    if (at < 0) {
      return this;
    }
    long[] shrunk = Arrays.copyOf(values, values.length - 1);
    System.arraycopy(values, at + 1, shrunk, at, shrunk.length - at);
    return new IntSet(shrunk);
  }

  private int indexOf(byte[] member) {
    return Words.isInteger(member) ? Arrays.binarySearch(values, Words.toLong(member)) : -1;
  }
}
