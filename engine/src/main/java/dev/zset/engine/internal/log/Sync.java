package dev.zset.engine.internal.log;

/** What has happened to a commit by the time it is acknowledged. */
public enum Sync {
  /** It is on the disk, so it survives power loss. */
  ALWAYS,
  /** The operating system has it, so it survives a killed process. An fsync follows each second. */
  EVERYSEC
}
