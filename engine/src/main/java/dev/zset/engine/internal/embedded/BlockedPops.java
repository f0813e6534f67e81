package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.exec.Pop;
import dev.zset.engine.internal.exec.Workspace;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Reply;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The clients that wait in a blocking pop, in order of arrival.
 *
 * <p>As in Redis, the writer pops for them as the last part of its own commit, so no later command
 * can jump the queue. Every method needs the database's latch.
 */
final class BlockedPops {
  /** One waiting pop. Once it has a commit, its reply is part of that commit. */
  static final class Waiter {
    private final Client client;
    private final Pop pop;
    Reply reply = Reply.NIL;
    @Nullable Commit commit;

    private Waiter(Client client, Pop pop) {
      this.client = client;
      this.pop = pop;
    }
  }

  private final Set<Waiter> waiters = new LinkedHashSet<>();

  /** Returns when the pop is served or the time is up. */
  Waiter await(Client client, Pop pop, long timeoutNanos, Cancellation cancellation) {
    Waiter waiter = new Waiter(client, pop);
    waiters.add(waiter);
    try {
      client.await(() -> waiter.commit != null, timeoutNanos, cancellation);
      return waiter;
    } finally {
      waiters.remove(waiter);
    }
  }

  /**
   * Pops for each waiter that can be served. They wait on unless {@link #wake} follows.
   *
   * @param arrivalsBefore the keyspace's count of arrivals before the write
   */
  List<Waiter> serve(Workspace workspace, long arrivalsBefore) {
    if (waiters.isEmpty() || workspace.keyspace().arrivals() == arrivalsBefore) {
      return List.of();
    }
    List<Waiter> served = new ArrayList<>();
    for (Waiter waiter : waiters) {
      waiter.reply = waiter.client.isClosed() ? Reply.NIL : waiter.pop.serve(workspace);
      if (!(waiter.reply instanceof Reply.Nil)) {
        served.add(waiter);
      }
    }
    return served;
  }

  void wake(List<Waiter> served, Commit commit) {
    for (Waiter waiter : served) {
      waiters.remove(waiter);
      waiter.commit = commit;
      waiter.client.wake();
    }
  }
}
