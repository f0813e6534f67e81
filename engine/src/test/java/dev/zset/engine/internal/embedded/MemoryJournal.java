package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;

/** A journal that replays each commit into a second keyspace, and fails on request. */
final class MemoryJournal implements Journal {
  final Keyspace replayed = new Keyspace();
  final AtomicInteger commits = new AtomicInteger();
  volatile boolean full;
  volatile LongConsumer onSync = ticket -> {};

  @Override
  public Draft begin() {
    List<Callable<Object>> effects = new ArrayList<>();
    return (Draft)
        Proxy.newProxyInstance(
            Draft.class.getClassLoader(),
            new Class<?>[] {Draft.class},
            (proxy, method, arguments) -> {
              if (!method.getName().equals("append")) {
                effects.add(() -> method.invoke(replayed, arguments));
                return null;
              }
              if (full) {
                throw new StoreException(Kind.STORAGE, "The disk is full");
              }
              for (Callable<Object> effect : effects) {
                effect.call();
              }
              return (long) commits.incrementAndGet();
            });
  }

  @Override
  public void sync(long ticket) {
    onSync.accept(ticket);
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public Keyspace latest() {
    return replayed;
  }

  @Override
  public List<String> takeWarnings() {
    return List.of();
  }

  @Override
  public void disconnected() {}
}
