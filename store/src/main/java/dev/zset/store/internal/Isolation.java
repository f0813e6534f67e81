package dev.zset.store.internal;

/** What a transaction's reads may see of other clients' commits. */
public enum Isolation {
  /** Each statement sees the commits made before it started. */
  READ_COMMITTED,
  /** The transaction acts as if it ran alone, or fails as {@code CONFLICT}. */
  SERIALIZABLE
}
