package dev.zset.redis.internal;

import static dev.zset.redis.internal.Resp.words;
import static java.util.Objects.requireNonNull;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the master through Sentinels.
 *
 * <p>A demoted master takes writes for some seconds and then loses them, so it is not enough to ask
 * again after an error. The Sentinel's link stays subscribed to failover events. No thread reads
 * it: before each exchange, any input on it is the signal to ask again.
 */
final class SentinelLocator implements Locator {
  /** How long a working master is used without news, after no Sentinel answered. */
  private static final long RETRY_NANOS = Duration.ofSeconds(30).toNanos();

  private final Links links;
  private final String masterName;
  private final List<Address> sentinels;
  private @Nullable Address master;
  private @Nullable Link events;
  private boolean suspected;
  private long askedAt;

  SentinelLocator(Links links, RedisConfig config) {
    this.links = links;
    masterName = config.masterName();
    sentinels = new ArrayList<>(config.seeds());
  }

  @Override
  public void refresh(Cancellation cancellation) {
    if (master != null && !suspected && !mayHaveNews()) {
      return;
    }
    suspected = true; // Stays set if a cancel cuts the question short.
    if (events != null) {
      events.close();
      events = null;
    }
    try {
      Address named = Failover.firstAnswer(sentinels, sentinel -> ask(sentinel, cancellation));
      if (master != null && !master.equals(named)) {
        links.drop(master);
      }
      master = named;
    } catch (StoreException e) {
      if (master == null || !Failover.isUnreachable(e)) {
        throw e;
      }
    }
    suspected = false;
    askedAt = System.nanoTime();
  }

  private boolean mayHaveNews() {
    return events == null ? System.nanoTime() - askedAt > RETRY_NANOS : !events.isQuiet();
  }

  private Address ask(Address sentinel, Cancellation cancellation) {
    Link link = links.openSentinel(sentinel, cancellation);
    try {
      link.send(words("SENTINEL", "GET-MASTER-ADDR-BY-NAME", masterName));
      link.send(words("SUBSCRIBE", "+promoted-slave", "+switch-master"));
      link.flush();
      Object reply = link.receive();
      if (Resp.isNil(reply)) {
        throw new StoreException(
            Kind.CANNOT_CONNECT,
            "The Sentinel at " + sentinel + " knows no master named '" + masterName + "'");
      }
      List<?> named = Resp.list(reply);
      // A user who may not subscribe gets one error instead of two confirmations.
      if (link.receive() instanceof List) {
        link.receive();
        events = link;
      }
      return new Address(Resp.text(named.get(0)), Integer.parseInt(Resp.text(named.get(1))));
    } finally {
      if (events == null) {
        link.close();
      }
    }
  }

  @Override
  public Address masterOf(int slot) {
    return requireNonNull(master);
  }

  @Override
  public boolean suspect(Address address) {
    suspected = true;
    return true;
  }
}
