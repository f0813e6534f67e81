package dev.zset.store.internal;

/** The entries between two cuts. It is empty unless {@code low} is below {@code high}. */
public record Span(Cut low, Cut high) {
  public static final Span ALL = new Span(Cut.BOTTOM, Cut.TOP);

  /** Returns the span of all higher scores. */
  public static Span above(double score) {
    return new Span(Cut.above(score), Cut.TOP);
  }

  public boolean isEmpty() {
    return low.compareTo(high) >= 0;
  }

  /** Tells whether scores alone bound the span, so that ZRANGEBYSCORE can name it. */
  public boolean isByScore() {
    return low.member() == null && high.member() == null;
  }

  public boolean contains(double score, byte[] member) {
    return !low.follows(score, member) && high.follows(score, member);
  }
}
