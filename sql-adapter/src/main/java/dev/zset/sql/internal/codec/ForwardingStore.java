package dev.zset.sql.internal.codec;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreInfo;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import java.time.Duration;
import java.util.List;

/** A store that passes every call on, as a base for stores that change or watch a few. */
public class ForwardingStore implements Store {
  private final Store store;

  protected ForwardingStore(Store store) {
    this.store = store;
  }

  @Override
  public StoreView read(Cancellation cancellation) {
    return store.read(cancellation);
  }

  @Override
  public void setNetworkTimeout(Duration timeout) {
    store.setNetworkTimeout(timeout);
  }

  @Override
  public List<String> takeWarnings() {
    return store.takeWarnings();
  }

  @Override
  public Reply execute(List<byte[]> command, Cancellation cancellation) {
    return store.execute(command, cancellation);
  }

  @Override
  public List<Outcome<Reply>> executeAll(List<List<byte[]>> commands, Cancellation cancellation) {
    return store.executeAll(commands, cancellation);
  }

  @Override
  public long write(Write write, Cancellation cancellation) {
    return store.write(write, cancellation);
  }

  @Override
  public List<Outcome<Long>> writeAll(List<Write> writes, Cancellation cancellation) {
    return store.writeAll(writes, cancellation);
  }

  @Override
  public void begin(Isolation isolation) {
    store.begin(isolation);
  }

  @Override
  public void commit() {
    store.commit();
  }

  @Override
  public void rollback() {
    store.rollback();
  }

  @Override
  public void setReadOnly(boolean readOnly) {
    store.setReadOnly(readOnly);
  }

  @Override
  public boolean isAlive(Duration timeout) {
    return store.isAlive(timeout);
  }

  @Override
  public StoreInfo info() {
    return store.info();
  }

  @Override
  public void close() {
    store.close();
  }
}
