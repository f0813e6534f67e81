package dev.zset.redis.internal.read;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.ServerFeatures.Feature;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a whole set with ZSCAN, which follows the members' hashes and so cannot lose one whose
 * score moves. It may repeat members, which also makes it safe to start again when the socket was
 * replaced: a ZSCAN cursor means nothing to another process.
 */
final class UnorderedCursor implements EntryCursor {
  private static final String START = "0";
  private static final int MAX_RESTARTS = 16;

  private final Pipeline pipeline;
  private final byte[] key;
  private final Cancellation cancellation;
  private int pageSize;
  private @Nullable String position = START;
  private @Nullable RedisSocket socket;
  private int restarts;
  private EntryPage page = EntryPage.EMPTY;
  private int nextIndex;
  private @Nullable EntryCursor fallback;

  UnorderedCursor(Pipeline pipeline, byte[] key, int pageSize, Cancellation cancellation) {
    this.pipeline = pipeline;
    this.key = key;
    this.pageSize = pageSize;
    this.cancellation = cancellation;
  }

  @Override
  public boolean next() {
    while (nextIndex == page.size()) {
      if (position == null) {
        return fallback != null && fallback.next();
      }
      fetch(position);
    }
    nextIndex++;
    return true;
  }

  private void fetch(String from) {
    Request request =
        Request.of(false, pipeline.slotOf(key), words("ZSCAN", key, from, "COUNT", pageSize));
    if (pipeline
        .features()
        .noteIfMissing(Feature.ZSCAN, pipeline.run(request, cancellation).refusal())) {
      fallback =
          new PagedCursor(
              pipeline,
              new Scan(key, Span.ALL, false, 0, Scan.NO_LIMIT, false, pageSize),
              cancellation);
      position = null;
      page = EntryPage.EMPTY;
      nextIndex = 0;
      return;
    }
    List<?> reply = Resp.list(request.reply());
    page = new EntryPage(reply.get(1));
    nextIndex = 0;
    pageSize = page.nextSize(pageSize);
    String next = Resp.text(reply.get(0));
    if (from.equals(START) || request.socket().equals(socket)) {
      position = next.equals(START) ? null : next;
    } else if (++restarts <= MAX_RESTARTS) {
      position = START;
    } else {
      throw new StoreException(
          Kind.CONNECTION_LOST,
          "The connection was lost more than "
              + MAX_RESTARTS
              + " times during one scan of '"
              + Text.decode(key)
              + "'");
    }
    socket = request.socket();
  }

  @Override
  public byte[] member() {
    return fallback != null ? fallback.member() : page.member(nextIndex - 1);
  }

  @Override
  public double score() {
    return fallback != null ? fallback.score() : page.score(nextIndex - 1);
  }

  @Override
  public long rank() {
    return Entry.UNRANKED;
  }

  @Override
  public long reverseRank() {
    return Entry.UNRANKED;
  }
}
