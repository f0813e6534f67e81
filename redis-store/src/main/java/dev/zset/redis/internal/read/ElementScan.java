package dev.zset.redis.internal.read;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Element;
import dev.zset.store.internal.PagedIterator;
import dev.zset.store.internal.Scan;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hash with HSCAN, or a plain set with SSCAN.
 *
 * <p>A scan may repeat an element, so those returned are remembered unless one page holds them all.
 * That also makes it safe to start again on a new socket, whose server may not know the cursor.
 */
final class ElementScan extends PagedIterator<Element> {
  private static final String START = "0";

  private final Pipeline pipeline;
  private final boolean hash;
  private final byte[] key;
  private final Cancellation cancellation;

  /** The page that has been fetched and not yet read. */
  private @Nullable Request unread;

  private @Nullable SeenSet seen;
  private @Nullable RedisSocket socket;
  private String cursor = START;

  private ElementScan(Pipeline pipeline, boolean hash, byte[] key, Cancellation cancellation) {
    this.pipeline = pipeline;
    this.hash = hash;
    this.key = key;
    this.cancellation = cancellation;
  }

  static List<Iterator<Element>> openAll(
      Pipeline pipeline, boolean hash, List<byte[]> keys, Cancellation cancellation) {
    List<Iterator<Element>> scans = new ArrayList<>(keys.size());
    List<Request> firstPages = new ArrayList<>(keys.size());
    for (byte[] key : keys) {
      ElementScan scan = new ElementScan(pipeline, hash, key, cancellation);
      // Many first pages are held at once, so they are shorter.
      scan.unread = scan.ask(Math.max(10, Scan.USUAL_PAGE_SIZE / keys.size()));
      firstPages.add(scan.unread);
      scans.add(scan);
    }
    pipeline.run(firstPages, cancellation);
    return scans;
  }

  private Request ask(int count) {
    return Request.read(
        pipeline.slotOf(key),
        List.of(Resp.words(hash ? "HSCAN" : "SSCAN", key, cursor, "COUNT", count)));
  }

  @Override
  protected boolean fetch(Consumer<Element> page) {
    Request request =
        unread != null ? unread : pipeline.run(ask(Scan.USUAL_PAGE_SIZE), cancellation);
    unread = null;
    List<?> reply = Resp.list(request.reply());
    boolean replaced = !cursor.equals(START) && !request.socket().equals(socket);
    socket = request.socket();
    cursor = replaced ? START : Resp.text(reply.get(0));
    boolean more = replaced || !cursor.equals(START);
    if (more && seen == null) {
      seen = new SeenSet();
    }
    List<?> items = Resp.list(reply.get(1));
    for (int i = 0; i < items.size(); i += hash ? 2 : 1) {
      byte[] name = Resp.bytes(items.get(i));
      if (seen == null || seen.add(name)) {
        page.accept(new Element(name, hash ? Resp.bytes(items.get(i + 1)) : null));
      }
    }
    return more;
  }
}
