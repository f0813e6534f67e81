package dev.zset.redis.internal.read;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Element;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reads of one statement, straight from the server. Long lists go in bounded chunks. */
public final class RedisView implements StoreView {
  /** A MULTI holds up every other client while it runs, so it stays this short. */
  static final int COMMANDS_PER_STEP = 500;

  static final int STEPS_PER_ROUND_TRIP = 8;
  private static final int SUMMARIES_PER_ROUND_TRIP = 1000;

  private final Pipeline pipeline;
  private final Cancellation cancellation;

  public RedisView(Pipeline pipeline, Cancellation cancellation) {
    this.pipeline = pipeline;
    this.cancellation = cancellation;
  }

  @Override
  public EntryCursor scan(Scan scan) {
    PagedCursor cursor = new PagedCursor(pipeline, scan, cancellation);
    cursor.fill();
    return cursor;
  }

  @Override
  public List<EntryCursor> scanAll(List<Scan> scans) {
    return CursorGroup.open(pipeline, scans, cancellation);
  }

  @Override
  public Optional<EntryCursor> scanUnordered(byte[] key, int pageSize) {
    return Optional.of(new UnorderedCursor(pipeline, key, pageSize, cancellation));
  }

  /**
   * Higher scores come and go between an entry's read and this one, but that does not change how
   * many of its ties stand before it. So those are counted, and taken off the rank that it had.
   */
  @Override
  public long[] places(byte[] key, List<Entry> entries) {
    LongStream.Builder places = LongStream.builder();
    inSteps(
        Resp.chunks(entries, COMMANDS_PER_STEP / 3),
        3 * STEPS_PER_ROUND_TRIP,
        chunk -> read(key, chunk.stream().flatMap(entry -> askForPlace(key, entry)).toList()),
        (chunk, request) -> {
          List<?> replies = request.replies();
          for (int i = 0; i < chunk.size(); i++) {
            places.add(placeOf(chunk.get(i), replies.subList(3 * i, 3 * i + 3)));
          }
        });
    return places.build().toArray();
  }

  private static Stream<List<byte[]>> askForPlace(byte[] key, Entry entry) {
    return Stream.of(
        words("ZSCORE", key, entry.member()),
        words("ZREVRANK", key, entry.member()),
        DirectedKey.count(key, Span.above(entry.score())));
  }

  private static long placeOf(Entry entry, List<?> replies) {
    boolean stayed = !Resp.isNil(replies.get(0)) && Resp.score(replies.get(0)) == entry.score();
    long rankNow = stayed && replies.get(1) instanceof Long rank ? rank : entry.reverseRank();
    long tiesBefore = Math.max(0, rankNow - Resp.integer(replies.get(2)));
    return Math.max(0, entry.reverseRank() - tiesBefore) + 1;
  }

  @Override
  public long[] count(byte[] key, List<Span> spans) {
    List<Long> counts = new ArrayList<>(spans.size());
    inSteps(
        Resp.chunks(spans, COMMANDS_PER_STEP),
        STEPS_PER_ROUND_TRIP,
        chunk -> read(key, chunk.stream().map(span -> DirectedKey.count(key, span)).toList()),
        (chunk, request) -> request.replies().forEach(reply -> counts.add(Resp.integer(reply))));
    long[] result = new long[spans.size()];
    int i = 0;
    for (Span span : spans) {
      result[i] = span.isEmpty() ? 0 : Math.max(0, counts.get(i) - tiesOutside(key, span));
      i++;
    }
    return result;
  }

  /** Returns how many entries ZCOUNT took in from beyond the span's cuts. */
  private long tiesOutside(byte[] key, Span span) {
    long outside = 0;
    if (span.low().member() != null) {
      outside += locate(key, span.low()).tiesBefore();
    }
    if (span.high().member() != null) {
      TieSearch.Place place = locate(key, span.high());
      outside += place.ties() - place.tiesBefore();
    }
    return outside;
  }

  private TieSearch.Place locate(byte[] key, Cut cut) {
    return TieSearch.locate(pipeline, new DirectedKey(key, false), cut, cancellation);
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    return MemberLookUp.run(pipeline, key, members, withRanks, cancellation);
  }

  @Override
  public String typeOf(byte[] key) {
    return Resp.text(pipeline.read(key, List.of(words("TYPE", key)), cancellation).get(0));
  }

  @Override
  public List<@Nullable SetSummary> summarize(List<byte[]> keys) {
    List<@Nullable SetSummary> summaries = new ArrayList<>(keys.size());
    inSteps(
        keys,
        SUMMARIES_PER_ROUND_TRIP,
        key ->
            read(
                key,
                List.of(
                    words("ZCARD", key),
                    words("ZRANGE", key, 0, 0, "WITHSCORES"),
                    words("ZRANGE", key, -1, -1, "WITHSCORES"),
                    words("PTTL", key))),
        (key, request) -> summaries.add(readSummary(request)));
    return summaries;
  }

  private static @Nullable SetSummary readSummary(Request request) {
    List<?> replies;
    try {
      replies = request.replies();
    } catch (StoreException e) {
      if (e.kind() == Kind.WRONG_TYPE) {
        return null;
      }
      throw e;
    }
    long size = Resp.integer(replies.get(0));
    EntryPage lowest = new EntryPage(replies.get(1));
    EntryPage highest = new EntryPage(replies.get(2));
    return size == 0 || lowest.size() == 0 || highest.size() == 0
        ? null
        : new SetSummary(size, lowest.score(0), highest.score(0), Resp.integer(replies.get(3)));
  }

  @Override
  public Iterator<byte[]> keys(byte[] glob, String type) {
    return new KeyScan(pipeline, glob, type, cancellation);
  }

  @Override
  public List<Outcome<Reply>> probe(List<Probe> probes) {
    return ProbeBatch.run(pipeline, probes, cancellation);
  }

  @Override
  public List<Iterator<Element>> elements(String type, List<byte[]> keys) {
    return ElementScan.openAll(pipeline, type.equals("hash"), keys, cancellation);
  }

  private Request read(byte[] key, List<List<byte[]>> commands) {
    return Request.read(pipeline.slotOf(key), commands);
  }

  private <T> void inSteps(
      List<T> steps, int perRoundTrip, Function<T, Request> ask, BiConsumer<T, Request> take) {
    for (List<T> window : Resp.chunks(steps, perRoundTrip)) {
      List<Request> requests = window.stream().map(ask).toList();
      pipeline.run(requests, cancellation);
      for (int i = 0; i < window.size(); i++) {
        take.accept(window.get(i), requests.get(i));
      }
    }
  }
}
