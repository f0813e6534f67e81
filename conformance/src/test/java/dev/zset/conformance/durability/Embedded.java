package dev.zset.conformance.durability;

import java.nio.file.Path;
import java.util.UUID;

/** The stores that run inside the JVM. */
enum Embedded {
  MEM,
  FILE;

  /** Returns the URL of an empty store that connections share. */
  String newUrl(Path emptyDirectory) {
    return "jdbc:zset:" + (this == MEM ? "mem:" + UUID.randomUUID() : "file:" + emptyDirectory);
  }
}
