package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.Entries;

/** The operations that free expired keys. */
public final class ExpiredKeys {
  /** Tells whether any key has expired. */
  public static final Operation<Boolean> IS_DUE =
      workspace -> workspace.keyspace().countExpired(workspace.now()) > 0;

  /** Deletes a batch of expired keys, and counts them. */
  public static final Operation<Integer> RUN = ExpiredKeys::deleteBatch;

  /** Few enough not to hold other clients up. */
  private static final int BATCH = 1000;

  private ExpiredKeys() {}

  private static int deleteBatch(Workspace workspace) {
    Entries expired = workspace.keyspace().expiredKeys(workspace.now(), BATCH);
    for (int i = 0; i < expired.size(); i++) {
      workspace.delete(expired.member(i));
    }
    return expired.size();
  }
}
