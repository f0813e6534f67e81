package dev.zset.store.internal;

/**
 * A run of neighbouring entries. A range of ranks is {@link Span#ALL} with an offset and a limit.
 *
 * @param descending whether to go from the span's high end, in the exact reverse of Redis's order
 * @param offset entries of the span to skip first, in the direction of travel; not negative
 * @param limit the most entries to return, or {@link #NO_LIMIT}; zero returns none
 * @param withRanks whether the cursor's ranks will be read
 * @param pageSize how many entries a remote store should fetch at a time; zero for the usual number
 */
@SuppressWarnings("ArrayRecordComponent") // Keys are never copied or compared through a record.
public record Scan(
    byte[] key,
    Span span,
    boolean descending,
    long offset,
    long limit,
    boolean withRanks,
    int pageSize) {
  public static final long NO_LIMIT = Long.MAX_VALUE;
  public static final int USUAL_PAGE_SIZE = 1000;

  /** The longest page of a scan that takes several. A server's other clients wait for each. */
  public static final int MAX_PAGE_SIZE = 10_000;

  /** The longest scan that is read as one page, and so at one moment, if it asks to be. */
  public static final int MAX_SINGLE_PAGE_SIZE = 100_000;
}
