package dev.zset.sql.internal.api;

/** How the clients that wrote the data serialized its text. */
public enum Codec {
  NONE,
  JAVA,
  JSON
}
