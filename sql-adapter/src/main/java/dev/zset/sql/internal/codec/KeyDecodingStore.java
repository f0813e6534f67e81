package dev.zset.sql.internal.codec;

import dev.zset.sql.internal.api.Codec;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreView;

/** A store whose reads know keys by their decoded names. */
public final class KeyDecodingStore extends ForwardingStore {
  private final Codec codec;

  public KeyDecodingStore(Store store, Codec codec) {
    super(store);
    this.codec = codec;
  }

  @Override
  public StoreView read(Cancellation cancellation) {
    return new KeyDecodingView(super.read(cancellation), codec);
  }
}
